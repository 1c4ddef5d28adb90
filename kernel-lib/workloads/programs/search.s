; Binary search in a sorted table: finds the place of each key, or -1 for a key that is not there.

SIZE = 50                       ; keys to look up
ENTRIES = 128

        .text
        ci   $5, 1
        ci   $6, -1
        ci   $7, keys
key:    r2a  $7
        li   $4                 ; the key
        ci   $2, 0              ; low: the first place where it may be
        ci   $3, ENTRIES        ; high: just past the last

probe:  r2a  $2
        add  $3
        sh   $6                 ; middle = (low + high) / 2
        li   $1
        nop,     sub $4
        jz   $1, done           ; table[middle] is the key
        nop,     slt $5
        jz   $1, above          ; table[middle] is above the key
        add  $5
        a2r  $2                 ; low = middle + 1
        jp   narrow
above:  a2r  $3                 ; high = middle
narrow: r2a  $2
        slt  $3
        jnz  $0, probe
        r2a  $6                 ; not there

done:   ci   $1, places-keys
        nop,     add $7
        st   $1, r2a $7
        ci   $0, keys+SIZE
        nop,     add $5
        xor  $1, a2r $7
        jnz  $0, key
        sys  0

        .data
table:  .space ENTRIES          ; at address 0, so a place is an address
keys:   .space SIZE
places: .space SIZE
