m = {{0, 1, 0, 0}, {-\[Alpha], 0, \[Alpha], 0}, {2 \[Alpha], \[Alpha] - 3, 3 - 2 \[Alpha], -\[Alpha]}, {-\[Alpha], 2 - \[Alpha], \[Alpha] - 2, \[Alpha]}};
