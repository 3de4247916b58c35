# The reader of case files

# Machine data and scenarios

# The electrical side

# The discrete side
