/* Reads n and writes 1 + 2 + ... + n. */
        .text
        READ R1 0               /* n */
        ADDI R2 R0 #0           /* the sum */
        SUBI R0 R1 #0           /* a result sent to R0 only sets the flags */
        BLE done
loop:   ADD R2 R2 R1
        SUBI R1 R1 #1
        BGT loop
done:   WRITE R2 0
        HALT
