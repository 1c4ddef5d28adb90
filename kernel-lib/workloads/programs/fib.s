; Recursive Fibonacci, with a stack and returns through jr. Adds up what the calls return, modulo 65,536.

SIZE = 2                        ; calls of fib(N)
N = 10

        .text
        ci   $sp, 0             ; the stack grows down from the top of memory
        ci   $3, 1
        ci   $4, SIZE           ; calls to go
again:  ci   $2, N
        ci   $ra, back
        jp   fib
back:   ci   $1, total
        r2a  $rv, li  $2
        add  $2
        st   $1,  r2a $4        ; total += fib(N)
        nop,      sub $3
        nop,      a2r $4
        jnz  $4, again
        sys  0

; Takes n in $2 and gives fib(n) in $rv. Keeps $3, which is 1, and $4.
fib:    r2a  $3,  r2a $2
        slt  $2,  a2r $rv       ; fib(0) is 0, and fib(1) is 1
        jnz  $0, deeper
        jr   $ra

deeper: r2a  $ra, r2a $sp
        nop,      sub $3
        st   $1,  sub $3        ; push the return address
        r2a  $2,  a2r $sp
        st   $sp                ; push n
        sub  $3
        a2r  $2
        ci   $ra, first
        jp   fib                ; fib(n - 1)

first:  r2a  $sp, r2a $rv
        li   $0,  st  $sp       ; take n, and leave fib(n - 1) in its place: the load gets the old value
        sub  $3
        sub  $3
        a2r  $2
        ci   $ra, second
        jp   fib                ; fib(n - 2)

second: r2a  $sp, r2a $sp
        li   $0,  add $3        ; pop fib(n - 1)
        add  $rv, li  $ra       ; pop the return address
        a2r  $rv, add $3
        jr   $ra, a2r $sp

        .data
total:  .word 0
