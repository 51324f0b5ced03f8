// Reads a name and a count, and greets so many times.
        gets                    // sb[0]
        geti                    // sb[1]
L001:   push sb[1]; push 0; compgt
        j0 L002
        push sb[0]; puts "Hello, %s!\n"
        push sb[1]; push 1; sub; pop sb[1]
        jmp L001
L002:   end
