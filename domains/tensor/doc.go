// Package tensor is the paper's language of tensor rearrangements, in two dialects.
//
// [Task] follows MATLAB: reshapes are column-major, axes count from 1, and
// trailing dimensions of size 1 are dropped.
//
//	t := id(x) | Reshape(t, shape) | Permute(t, order) | Fliplr(t) | Flipud(t)
//
// [NumPyTask] follows NumPy: reshapes are row-major, axes count from 0, and
// shapes are kept as they are.
//
//	t := id(x) | Reshape(t, shape) | Transpose(t, order) | Flip(t, along)
//
// If the examples differ in size, those in a reshape follow its argument's: in
// [n1/2, 2, -1], n1 is the size of its axis 1, and -1 is what is left.
//
// Programs are ranked by fewest operators, then by shortest vectors. The
// abstraction starts with every shape(t) = s, and learns t[i] = c, whose family
// is "wherever the element c is".
package tensor
