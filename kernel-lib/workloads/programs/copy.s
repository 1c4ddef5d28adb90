; Copies a block of memory, a word at a time.

SIZE = 640                      ; words to copy

        .text
        ci   $2, source
        ci   $3, target
        ci   $4, SIZE           ; words to go
        ci   $5, 1
        pre  loop>>8            ; set once, so the jump takes one word
loop:   r2a  $2, r2a $4
        li   $0, sub $5
        st   $3, a2r $4
        r2a  $2, r2a $3
        add  $5, add $5
        a2r  $2, a2r $3
        jnz8 $4, loop
        sys  0

        .data
source: .space SIZE
target: .space SIZE
