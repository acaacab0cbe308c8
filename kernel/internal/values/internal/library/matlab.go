package library

import (
	"math"

	"syngar/internal/array/op"
)

// matlabRows has MATLAB's functions, and Python's own len and print.
var matlabRows = []row{
	{"cat", 1, many, "", (*Call).cat, "Joins arrays along a dimension.", "cat(3, [1 2; 3 4], [5 6; 7 8])"},
	{"ceil", 1, 1, "", rounding(math.Ceil), "Rounds up.", "ceil([1.2 2.5])"},
	{"circshift", 2, 3, "", moving((*Call).circshift), "Shifts round along a dimension, or by one amount for each.", "circshift([1 2 3; 4 5 6], 1, 2)"},
	{"diag", 1, 2, "", moving(ofMatrix((*Call).diag)), "A diagonal of a matrix, or the matrix with a vector on one.", "diag(magic(3), 1)"},
	{"disp", 1, 1, "", (*Call).show, "Shows a value.", "disp(magic(3))"},
	{"double", 1, 1, "", (*Call).double, "Makes ordinary numbers of truth values or of a file's integers.", "double([true false])"},
	{"eye", 1, 2, "", (*Call).eye, "The identity matrix.", "eye(3)"},
	{"find", 1, 1, "", (*Call).find, "The places of the elements that are not 0.", "find(magic(3) > 5)"},
	{"flip", 1, 2, "", moving((*Call).flip), "Reverses along a dimension; by default the first that is longer than 1.", "flip([1 2; 3 4], 2)"},
	{"fliplr", 1, 1, "", moving(flipAlong(1)), "Reverses the order of the columns.", "fliplr([1 2; 3 4])"},
	{"flipud", 1, 1, "", moving(flipAlong(0)), "Reverses the order of the rows.", "flipud([1 2; 3 4])"},
	{"floor", 1, 1, "", rounding(math.Floor), "Rounds down.", "floor([1.2 2.5])"},
	{"horzcat", 1, many, "", joining(1), "Joins arrays side by side.", "horzcat([1; 2], [3; 4])"},
	{"kron", 2, 2, "", (*Call).kron, "The Kronecker product of two matrices.", "kron([1 2; 3 4], ones(2))"},
	{"len", 1, 1, "", (*Call).len, "Python's size of the first axis.", "len(np.zeros((2, 3)))"},
	{"length", 1, 1, "", (*Call).length, "The size of the longest dimension.", "length(zeros(2, 3))"},
	{"load", 1, many, "", (*Call).load, "Reads an array or examples from a .npy, .npz, .mat, .csv, .tsv, .json or .sl file.", `load("data.mat", "A")`},
	{"logical", 1, 1, "", (*Call).logical, "Makes truth values, which as an index are a mask.", "logical([1 0 1])"},
	{"magic", 1, 1, "", (*Call).magic, "A magic square, whose entries all differ.", "magic(4)"},
	{"max", 1, 3, "", extreme(op.Max), "The greatest along a dimension.", "max(magic(3), [], 2)"},
	{"mean", 1, 2, "", reducing(op.Mean), "The mean along a dimension.", "mean(magic(3), 2)"},
	{"min", 1, 3, "", extreme(op.Min), "The least along a dimension.", "min(magic(3), [], 2)"},
	{"mod", 2, 2, "", (*Call).mod, "The remainder of whole numbers, with the divisor's sign.", "mod(1:6, 3)"},
	{"NaN", 0, many, "", filledWith(math.NaN()), "An array of NaN; Inf, true and false work in the same way.", "NaN(2, 3)"},
	{"ndims", 1, 1, "", (*Call).ndims, "The number of dimensions.", "ndims(zeros(2, 3, 4))"},
	{"numel", 1, 1, "", (*Call).numel, "The number of elements.", "numel(zeros(2, 3))"},
	{"ones", 1, many, "", filledWith(1), "An array of ones; one size gives a square.", "ones(2, 3)"},
	{"permute", 2, 2, "", moving((*Call).permute), "Reorders the dimensions.", "permute(reshape(1:12, [2 3 2]), [2 1 3])"},
	{"print", 1, 1, "", (*Call).show, "Shows a value.", "print(np.arange(3))"},
	{"repelem", 2, many, "", moving((*Call).repelem), "Repeats each element, as often as is given for each dimension.", "repelem([1 2; 3 4], 1, 2)"},
	{"repmat", 2, many, "", moving((*Call).repmat), "Tiles copies of an array.", "repmat([1 2], 2, 2)"},
	{"reshape", 2, many, "", moving((*Call).reshape), "The same elements, column by column, in a new shape; one size may be [].", "reshape(1:6, 2, [])"},
	{"rot90", 1, 2, "", moving((*Call).rot90), "Turns a quarter anticlockwise, or that many quarters.", "rot90([1 2; 3 4], 2)"},
	{"round", 1, 1, "", rounding(math.Round), "Rounds to the nearest whole number, and halves away from 0.", "round([1.2 2.5])"},
	{"shape", 1, many, "", (*Call).shape, "An array known only by its shape, for a second example or for apply.", "shape(1000, 60)"},
	{"size", 1, 2, "", (*Call).size, "The sizes of all dimensions, or of those named.", "size(zeros(2, 3), 2)"},
	{"squeeze", 1, 1, "", moving((*Call).squeeze), "Drops the dimensions of size 1.", "squeeze(zeros(2, 1, 3))"},
	{"sum", 1, 2, "", reducing(op.Sum), "The sum along a dimension.", "sum(magic(3), 2)"},
	{"transpose", 1, 1, "", moving((*Call).transpose), "Swaps rows and columns, as A' does.", "transpose([1 2; 3 4])"},
	{"tril", 1, 2, "", moving(ofMatrix((*Call).tril)), "Zeroes what is above a diagonal.", "tril(magic(3))"},
	{"triu", 1, 2, "", moving(ofMatrix((*Call).triu)), "Zeroes what is below a diagonal.", "triu(magic(3), 1)"},
	{"vertcat", 1, many, "", joining(0), "Joins arrays, one above the other.", "vertcat([1 2], [3 4])"},
	{"zeros", 1, many, "", filledWith(0), "An array of zeros; one size gives a square.", "zeros(2, 3)"},

	{"nan", 0, many, "", filledWith(math.NaN()), "", "nan(2, 3)"},
	{"Inf", 0, many, "", filledWith(math.Inf(1)), "", "Inf(2, 3)"},
	{"inf", 0, many, "", filledWith(math.Inf(1)), "", "inf(2, 3)"},
	{"true", 0, many, "", filledWithTruth(1), "", "true(2, 3)"},
	{"false", 0, many, "", filledWithTruth(0), "", "false(2, 3)"},
}
