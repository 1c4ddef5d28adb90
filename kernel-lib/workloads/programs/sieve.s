; The sieve of Eratosthenes: marks the composite numbers, and counts the primes.

SIZE = 400                      ; numbers to sift, from 2 upwards
LIMIT = SIZE+2

        .text
        ci   $2, 2              ; n
        ci   $3, 0              ; primes so far
        ci   $5, 1
        ci   $6, LIMIT
        pre  0                  ; every label is below 256, and nothing in the loops changes pre

number: r2a  $2
        li   $4
        jnz8 $4, next
        r2a  $3, r2a $2         ; n is prime
        add  $5, add $2
        a2r  $3                 ; $1 runs through its multiples
        jp8  check
mark:   r2a  $5
        st   $1, add $2
check:  r2a  $1
        slt  $6
        jnz8 $0, mark

next:   r2a  $2
        add  $5
        a2r  $2
        slt  $6
        jnz8 $0, number

        ci   $2, primes
        r2a  $3
        st   $2
        sys  0

        .data
composite: .space LIMIT         ; at address 0, so a number is the address of its own mark
primes: .word 0
