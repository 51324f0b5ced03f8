/* Reads n and writes n!, by recursion. R31 points to the top of a stack that grows downwards. */
        .data
        .space 64
stack:  .word 0

        .text
        MOVA R31 stack
        READ R1 0
        JSR R31 fact
        WRITE R2 0
        HALT

/* R2 = R1!, and R1 is kept. */
fact:   ADDI R2 R0 #1
        SUBI R0 R1 #1
        BLE return
        SUBI R31 R31 #1         /* push n */
        ADD (R31) R0 R1
        SUBI R1 R1 #1
        JSR R31 fact
        ADD R1 R0 (R31)         /* pop n */
        ADDI R31 R31 #1
        MUL R2 R2 R1
return: RET R31 0
