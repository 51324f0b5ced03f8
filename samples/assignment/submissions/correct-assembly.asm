/* R1: how many are left. R2: the previous number. R4: this run. R5: the longest. */
        .text
        READ R1 0
next:   SUBI R1 R1 #1
        BLT done
        READ R3 0
        SUB R0 R3 R2
        BGT rises
        ADDI R4 R0 #0
rises:  ADDI R4 R4 #1
        ADD R2 R0 R3
        SUB R0 R4 R5
        BLE next
        ADD R5 R0 R4
        BT next
done:   WRITE R5 0
        HALT
