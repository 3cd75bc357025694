from main.r+board.r+display.r
to bricks
