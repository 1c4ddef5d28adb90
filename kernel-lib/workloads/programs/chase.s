; Pointer chasing: adds up a linked list whose nodes lie scattered in memory, modulo 65,536.

SIZE = 600                      ; nodes in the list

        .text
        ci   $0, head
        li   $0                 ; points at a node
        ci   $1, 0              ; sum
        ci   $5, 1
        pre  node>>8            ; set once, so the jump takes one word
node:   li   $2
        add  $5, add $2
        li   $0                 ; follow the link
        jnz8 $0, node

        nop,     st  $0         ; the last link is the address of result
        sys  0

        .data
result: .word 0                 ; at address 0, so no node is there and a link of 0 ends the list
head:   .space 1
nodes:  .space 2*SIZE           ; each is a value, then the address of the next node
