// What to tell someone who writes TACKY as if it were another machine, or another assembler's language.

function byName(hints: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(hints).flatMap(([names, hint]) => names.split(" ").map((name) => [name, hint])));
}

export const DEFINITION_HINT = 'A name is defined with "NAME = value".';
export const CONSTANT_HINT = "Arithmetic takes registers only: load the constant with ci first.";
export const REGISTERS_HINT = "The registers are $0 to $7, also named $r0 to $r4, $ra, $rv and $sp.";
export const COMMENT_HINT = 'A comment starts with ";".';

export const FOREIGN_WORDS = byName({
  "mov move mv": "r2a copies a register to the accumulator, and a2r copies it back.",
  "addi subi andi ori inc dec": CONSTANT_HINT,
  "la ldi lui movi": "ci loads a constant or an address.",
  "lw ld ldr load": "li and lf load a register from the address in the accumulator.",
  "sw str store": "st stores the accumulator at the address in a register.",
  "j b br jmp jump": "jp jumps to a label, and jr to the address in a register.",
  "beq bne bz bnz beqz bnez blt bgt je jne cmp": "jz and jnz test a register against zero: compare with sub or slt.",
  "call jal": "To call, load the return address into $ra with ci, then jp.",
  "ret return": 'To return, write "jr $ra".',
  "halt hlt stop exit trap syscall": "sys halts.",
  "shl shr sll srl sra lsl lsr": "sh shifts left, or right by a negative count.",
  ".org": 'Did you mean ".origin"?',
  ".endif": 'Did you mean ".end"?',
  ".elseif .elif": "Put an .if inside the .else.",
  ".zero .skip .block": 'Did you mean ".space"?',
  ".byte .half .short .int .long .float .ascii .asciz .string": "Memory holds 16-bit words, which .word writes.",
  ".equ .equate .set .define .const": DEFINITION_HINT,
  ".section .segment .code .bss": "The segments are .text and .data.",
  ".globl .global .extern .include": "A program is one file, and starts at address 0.",
});
