* A bakery's day: how many trays of each kind earn the most from its flour, butter and oven?
NAME          BAKERY
OBJSENSE
    MAX
ROWS
 N  profit
 L  flour
 L  butter
 L  oven
COLUMNS
    bread     profit            30.0   flour              5.0
    bread     oven               1.0
    rolls     profit            24.0   flour              3.0
    rolls     butter             0.5   oven               0.5
    pastry    profit            45.0   flour              2.0
    pastry    butter             2.0   oven               1.0
RHS
    stock     flour            120.0   butter            20.0
    stock     oven              26.0
BOUNDS
 LO orders    bread             10.0
 UP orders    rolls             16.0
ENDATA
