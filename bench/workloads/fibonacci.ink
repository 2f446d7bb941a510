VAR input = 0
VAR result = 0
~ result = fibonacci(input)
-> END

=== function fibonacci(n)
{ n < 2:
    ~ return n
}
~ return fibonacci(n - 1) + fibonacci(n - 2)
