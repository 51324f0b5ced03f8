/* Writes the largest word of a table, reading it through a pointer. */
        .data
count:  .word 6
table:  .word 12 -7 48 3 31 0x20

        .text
        LOAD R1 count
        MOVA R2 table           /* the pointer */
        ADD R3 R0 (R2)          /* the largest so far */
loop:   SUB R0 R3 (R2)
        BGE next
        ADD R3 R0 (R2)
next:   ADDI R2 R2 #1
        SUBI R1 R1 #1
        BGT loop
        WRITE R3 0
        HALT
