; The CRC of crc.s, packed and scheduled.
;
; No jump depends on the data: slot 1 multiplies the polynomial by the bit that is shifted out, and slot 0 always
; xors that in. The polynomial's top bit is clear, so the xor cannot change the next bit out, and slot 1 need not wait
; for it. The sixteen bits of a word are unrolled.

SIZE = 40                       ; words in the message

        .text
        ci   $0, 0              ; crc
        ci   $3, 0x1021         ; the polynomial
        ci   $4, 0
        ci   $5, 1
        ci   $6, message+SIZE
        ci   $7, message
        pre  word>>8

word:   nop,     r2a $7
        nop,     li  $2
        nop,     add $5
        xor  $2, a2r $7         ; crc ^= the next word
        nop,     r2a $0

        sh   $5, slt $4         ; shift crc  | the bit shifted out
        nop,     mul $3         ;            | the polynomial, or 0
        xor  $1, r2a $0         ; xor it in  | take up the next bit

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $0

        sh   $5, slt $4
        nop,     mul $3
        xor  $1, r2a $7

        nop,     xor $6
        jnz8 $1, word

        ci   $2, result
        st   $2
        sys  0

        .data
message: .space SIZE
result: .word 0
