BEGIN SLS
  symmetric-linear-equation-solver  ma57
  ordering                          1     ! approximate minimum degree
END
