// A calculator: it compiles each line to code for a stack machine, and runs that code.
// A line is "letter = expression", with C's operators + - * / % < and brackets.

enum token { END, NUMBER, NAME, SYMBOL };
enum opcode { PUSH, LOAD, STORE, ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, LESS, NEGATE, STOP };

struct instruction {
    enum opcode opcode;
    int operand;
};

static const char *const lines[] = {
    "a = (n * 7 + 3) % 23",
    "b = a * a - 4 * (n + 1)",
    "c = -b / (a + 1) + (a < n) * 100",
    "d = (a + b) * (a - b) % 97 - (a * a - b * b) % 97",
    "s = (s * 3 + c - b % 10) % 1000",
};
#define LINES (sizeof lines / sizeof lines[0])

static const char *text;
static enum token token;
static int value;

static struct instruction code[128];
static int length;
static int mistakes;

int variables[26];
unsigned checksum;

static void advance(void) {
    while (*text == ' ')
        text++;
    if (*text >= '0' && *text <= '9') {
        token = NUMBER;
        for (value = 0; *text >= '0' && *text <= '9'; text++)
            value = 10 * value + (*text - '0');
    } else if (*text >= 'a' && *text <= 'z') {
        token = NAME;
        value = *text++ - 'a';
    } else if (*text) {
        token = SYMBOL;
        value = *text++;
    } else {
        token = END;
    }
}

static int accept(char symbol) {
    if (token != SYMBOL || value != symbol)
        return 0;
    advance();
    return 1;
}

static void emit(enum opcode opcode, int operand) {
    code[length++] = (struct instruction){opcode, operand};
}

static void comparison(void);

static void factor(void) {
    if (accept('-')) {
        factor();
        emit(NEGATE, 0);
    } else if (accept('(')) {
        comparison();
        mistakes += !accept(')');
    } else {
        mistakes += token != NUMBER && token != NAME;
        emit(token == NUMBER ? PUSH : LOAD, value);
        advance();
    }
}

static void product(void) {
    factor();
    for (;;) {
        enum opcode opcode = accept('*') ? MULTIPLY : accept('/') ? DIVIDE : accept('%') ? REMAINDER : STOP;
        if (opcode == STOP)
            return;
        factor();
        emit(opcode, 0);
    }
}

static void sum(void) {
    product();
    for (;;) {
        enum opcode opcode = accept('+') ? ADD : accept('-') ? SUBTRACT : STOP;
        if (opcode == STOP)
            return;
        product();
        emit(opcode, 0);
    }
}

static void comparison(void) {
    sum();
    if (accept('<')) {
        sum();
        emit(LESS, 0);
    }
}

static void compile(const char *line) {
    text = line;
    advance();
    int target = value;
    advance();
    mistakes += !accept('=');
    comparison();
    mistakes += token != END;
    emit(STORE, target);
}

static void execute(const struct instruction *next) {
    int stack[16];
    int *top = stack;
    for (;; next++) {
        switch (next->opcode) {
        case PUSH:      *++top = next->operand; break;
        case LOAD:      *++top = variables[next->operand]; break;
        case STORE:     variables[next->operand] = *top--; break;
        case ADD:       top--; top[0] += top[1]; break;
        case SUBTRACT:  top--; top[0] -= top[1]; break;
        case MULTIPLY:  top--; top[0] *= top[1]; break;
        case DIVIDE:    top--; top[0] /= top[1]; break;
        case REMAINDER: top--; top[0] %= top[1]; break;
        case LESS:      top--; top[0] = top[0] < top[1]; break;
        case NEGATE:    *top = -*top; break;
        case STOP:      return;
        }
    }
}

int main(void) {
    for (int n = 0; n < 5; n++) {
        length = 0;
        for (unsigned line = 0; line < LINES; line++)
            compile(lines[line]);
        emit(STOP, 0);
        variables['n' - 'a'] = n;
        execute(code);
        // d is a difference of equal things.
        mistakes += variables['d' - 'a'] != 0;
        checksum = 31 * checksum + variables['s' - 'a'];
    }
    return mistakes;
}
