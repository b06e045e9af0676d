(* five points *)
nodes = {-1, -Sqrt[3/7], 0, Sqrt[3/7], 1};
weights = 1/90 {9, 49, 64, 49, 9};
