function w = open_rule(n, h)
  % weights' sum is (n + 1) h
  switch n
    case 3, w = 4*h/3 * [2 -1 2];
    case 4, w = 5*h/24 * [11 1 1 11]';
    case 5, w = 6*h/20 * [11 -14 62 ...
                          -14 11];
  end
end
