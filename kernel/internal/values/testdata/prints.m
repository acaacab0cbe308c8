% Prints seeded random arrays, each after a line with its exact value.
rand('state', 1);
for i = 1:240
  shape = randi(3, 1, randi([2 4]));
  shape(2) = [1 2 5 13 30](randi(5));
  A = randi([-99 99], shape);
  switch randi(8)
    case 1, A = A / 4;
    case 2, A = int16(A * 100);
    case 3, A = A > 0;
    case 4, A = A * 1e6;
    case 5, A(A > 60) = NaN; A(A < -60) = -Inf;
    case 6, A = eye(shape(2));
    case 7, A = -2:shape(2);
  end
  if mod(i, 3) == 0, format compact; else, format loose; end
  fixed_point_format(mod(i, 4) == 0);
  printf('@@%s|%s\n', sprintf('%d ', size(A)), sprintf(' %.17g', A));
  A
end
