; A five-tap FIR filter that smooths a float signal: y[i] = (x[i] + 4 x[i+1] + 6 x[i+2] + 4 x[i+3] + x[i+4]) / 16.

SIZE = 200                      ; output samples

        .text
        cf   $2, 0.0625         ; the taps are symmetric, so three registers hold all five
        cf   $3, 0.25
        cf   $4, 0.375
        ci   $5, 1
        ci   $1, xs             ; slot 1 walks the signal, and loads each sample into slot 0's accumulator

sample: nop,     lf  $0
        mul  $2, add $5
        a2r  $6, lf  $0         ; $6 is the sum so far
        mul  $3, add $5
        add  $6
        a2r  $6, lf  $0
        mul  $4, add $5
        add  $6
        a2r  $6, lf  $0
        mul  $3, add $5
        add  $6
        a2r  $6, lf  $0
        mul  $2

        ci   $7, ys-xs-4        ; from x[i+4] to y[i]
        add  $6, add $7
        ci   $7, ys-xs-1        ; and from there to x[i+1]
        st   $1, sub $7
        ci   $0, xs+SIZE
        xor  $1
        jnz  $0, sample
        sys  0

        .data
xs:     .space SIZE+4
ys:     .space SIZE
