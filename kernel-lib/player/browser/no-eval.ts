// Zod would try to compile its checks, which the page's content security policy forbids. This comes before any schema.
import { z } from "zod";

z.config({ jitless: true });
