from main.r+report.r+store.r
to stock
