; CRC-16/XMODEM of a message, a bit at a time. Each word holds two bytes, the first in its high half.

SIZE = 40                       ; words in the message

        .text
        ci   $2, 0              ; crc
        ci   $3, 0x1021         ; the polynomial
        ci   $4, 0
        ci   $5, 1
        ci   $7, message
word:   r2a  $7
        li   $1
        add  $5, xor $2
        a2r  $7, a2r $2         ; crc ^= the next word
        ci   $6, 16             ; bits to go

bit:    r2a  $2, r2a $2
        slt  $4, sh  $5         ; a negative crc is about to shift out a one
        jz   $0, even
        nop,     xor $3
even:   r2a  $6, a2r $2
        sub  $5
        a2r  $6
        jnz  $6, bit

        ci   $0, message+SIZE
        xor  $7
        jnz  $0, word

        ci   $0, result
        nop,     st  $0
        sys  0

        .data
message: .space SIZE
result: .word 0
