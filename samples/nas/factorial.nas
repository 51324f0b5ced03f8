// Reads n and prints n!, by recursion.
        geti
        call L001, 1
        puti
        end

L001:   push fp[-4]             // the argument
        j1 L002
        push 1
        ret
L002:   push fp[-4]
        push fp[-4]; push 1; sub
        call L001, 1
        mul
        ret
