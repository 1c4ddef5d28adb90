; The copy of copy.s, packed and scheduled.
;
; One pointer stays in slot 0's accumulator, hops between the two blocks and serves as the counter too. The first hop
; fills the gap between a load and its store. Eight words share one jump.

SIZE = 640                      ; words to copy
PADDED = (SIZE + 7) & ~7        ; both blocks are rounded up to a whole eight

        .text
        ci   $0, source+PADDED-1 ; the pointer, from the last word downwards
        ci   $5, target-source
        ci   $6, target-source+1
        pre  loop>>8

loop:   li   $1                 ; load into slot 1's accumulator
        add  $5                 ; hop to the target
        sub  $6, st  $0         ; hop back to the next source | store, at the address from before the hop

        li   $1
        add  $5
        sub  $6, st  $0

        li   $1
        add  $5
        sub  $6, st  $0

        li   $1
        add  $5
        sub  $6, st  $0

        li   $1
        add  $5
        sub  $6, st  $0

        li   $1
        add  $5
        sub  $6, st  $0

        li   $1
        add  $5
        sub  $6, st  $0

        li   $1
        add  $5
        sub  $6, st  $0
        jnz8 $0, loop
        sys  0

        .data
        .origin 1               ; so the pointer is 0 once it has passed source
source: .space SIZE
        .space PADDED-SIZE
target: .space PADDED
