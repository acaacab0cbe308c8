% Writes seeded random arrays into a folder, and prints what each file holds.
1;

function report(name, A)
  list = @(v) sprintf('%.17e,', v)(1:end - 1);
  printf('%s - {"shape": [%s], "data": [%s]}\n', name, list(size(A)), list(double(A)));
end

cd(argv(){end});
rand('state', 1);
types = {'double', 'single', 'int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64', 'logical'};
for i = 1:44
  A = feval(types{mod(i, 11) + 1}, randi([-999 999], randi(4, 1, randi([2 4]))) / 8);
  name = sprintf('%d.mat', i);
  save({'-v6', '-v7'}{mod(i, 2) + 1}, name, 'A');
  report(name, A);
  name = sprintf('%d.csv', i);
  csvwrite(name, double(A(:, :)));
  report(name, A(:, :));
end
