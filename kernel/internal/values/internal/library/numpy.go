package library

import (
	"syngar/internal/array/op"
)

// The keywords of the functions that make an array, and of those that reduce one.
const (
	making  = "dtype device requires_grad"
	pooling = "axis dim keepdims keepdim"
)

// numpyRows has the functions that are called as np.f(x, …), and most also as x.f(…).
var numpyRows = []row{
	{"abs", 1, 1, "", plainly(op.Absolute), "Drops each element's sign.", "np.abs([-2, 3])"},
	{"all", 1, 2, pooling, npAlong(op.All), "Whether no element is 0, along an axis or of all.", "np.eye(2).all(axis=1)"},
	{"any", 1, 2, pooling, npAlong(op.Any), "Whether some element is not 0, along an axis or of all.", "np.eye(2).any(axis=1)"},
	{"arange", 1, 3, making, (*Call).arange, "0, 1, … up to but not including n; or from, to and a step.", "np.arange(24).reshape(2, 3, 4)"},
	{"argmax", 1, 2, pooling, npAlong(op.Argmax), "The first place of the greatest, along an axis or of all.", "np.eye(3).argmax(axis=1)"},
	{"argmin", 1, 2, pooling, npAlong(op.Argmin), "The first place of the least, along an axis or of all.", "np.eye(3).argmin(axis=1)"},
	{"argsort", 1, 2, "axis dim kind", (*Call).npArgsort, "The places that put an axis in order.", "np.argsort([5, 2, 7])"},
	{"array", 1, 2, making + " shape size grad_fn weak_type", (*Call).array, "An array from nested lists.", "np.array([[1, 2], [3, 4]])"},
	{"astype", 2, 2, "", (*Call).array, "Converts to an element type; integer types drop the fraction.", "np.array([1.5, 2.5]).astype(int)"},
	{"atleast_2d", 1, 1, "", moving((*Call).atLeast2D), "Makes a vector a row.", "np.atleast_2d(np.arange(3))"},
	{"bincount", 1, 2, "weights", (*Call).bincount, "How often each of 0, 1, … occurs, or the sum of its weights.", "np.bincount([0, 2, 2])"},
	{"concatenate", 1, 2, "axis dim", (*Call).concatenate, "Joins arrays along an axis that they have.", "np.concatenate([np.eye(2), np.ones((2, 1))], axis=1)"},
	{"cumsum", 1, 2, "axis dim", npAlong(op.Cumsum), "The running sums, along an axis or of all.", "np.eye(3).cumsum(axis=1)"},
	{"diag", 1, 2, "k diagonal", moving((*Call).diag), "A diagonal of a matrix, or the matrix with a vector on one.", "np.diag([1, 2, 3])"},
	{"diagflat", 1, 2, "k", moving((*Call).diagFlat), "The matrix with all elements on a diagonal.", "np.diagflat([[1, 2]])"},
	{"diagonal", 1, 4, "offset axis1 axis2 dim1 dim2", moving((*Call).diagonal), "The diagonal of two axes, as the last axis.", "np.diagonal(np.eye(3), 1)"},
	{"diff", 1, 3, "n axis dim", (*Call).npDiff, "The steps between neighbours along an axis.", "np.diff([1, 4, 9])"},
	{"expand_dims", 1, 2, "axis dim", moving((*Call).expandDims), "Adds an axis of size 1.", "np.expand_dims(np.arange(3), 0)"},
	{"eye", 1, 2, making, (*Call).eye, "The identity matrix.", "np.eye(3)"},
	{"flatnonzero", 1, 1, "", plainly(op.Nonzero), "The places of the elements that are not 0, row by row.", "np.flatnonzero(np.eye(2))"},
	{"flip", 1, many, "axis dims", moving((*Call).npFlip), "Reverses along the given axes, or all.", "np.flip(np.arange(6).reshape(2, 3), axis=1)"},
	{"fliplr", 1, 1, "", moving(flipAlong(1)), "Reverses along axis 1.", "np.fliplr([[1, 2], [3, 4]])"},
	{"flipud", 1, 1, "", moving(flipAlong(0)), "Reverses along axis 0.", "np.flipud([[1, 2], [3, 4]])"},
	{"full", 2, 2, "dtype", (*Call).full, "An array of one value.", "np.full((2, 3), 7)"},
	{"hstack", 1, 1, "", (*Call).hstack, "Joins matrices side by side, or vectors end to end.", "np.hstack([np.eye(2), np.eye(2)])"},
	{"insert", 3, 4, "axis", moving((*Call).insert), "Puts a number before some places along an axis.", "np.insert(np.eye(2), [1], 7, axis=0)"},
	{"isin", 2, 2, "", plainly(op.Member), "Whether another array has each element.", "np.isin(np.arange(4), [2, 7])"},
	{"isnan", 1, 1, "", plainly(op.IsNaN), "Whether each element is NaN.", "np.isnan([1, np.nan])"},
	{"max", 1, 2, pooling, npReducing(op.Max), "The greatest over the given axes, or all.", "np.eye(3).max(axis=0)"},
	{"maximum", 2, 2, "", ofPairs(op.Maximum), "The greater of each pair.", "np.maximum([-1, 4], 0)"},
	{"mean", 1, 2, pooling, npReducing(op.Mean), "The mean over the given axes, or all.", "np.eye(3).mean(axis=0)"},
	{"min", 1, 2, pooling, npReducing(op.Min), "The least over the given axes, or all.", "np.eye(3).min(axis=0)"},
	{"minimum", 2, 2, "", ofPairs(op.Minimum), "The lesser of each pair.", "np.minimum([-1, 4], 0)"},
	{"mod", 2, 2, "", (*Call).npMod, "The remainder, which % cannot give here as it starts a comment.", "np.mod(np.arange(5), 2)"},
	{"moveaxis", 3, 3, "", moving((*Call).moveAxis), "Moves one axis to another place.", "np.moveaxis(np.zeros((2, 3, 4)), 0, -1)"},
	{"ones", 1, many, making, npFilledWith(1), "An array of ones.", "np.ones((2, 3))"},
	{"pad", 2, 3, "mode constant_values", moving((*Call).pad), "Adds a border: constant, edge, wrap, reflect or symmetric.", "np.pad(np.eye(2), ((0, 0), (0, 1)), constant_values=7)"},
	{"prod", 1, 2, pooling, npAlong(op.Prod), "The product, along an axis or of all.", "np.prod([2, 3, 4])"},
	{"ravel", 1, 2, "order", moving((*Call).ravel), "All elements in one axis, row by row.", "np.ravel([[1, 2], [3, 4]])"},
	{"repeat", 1, many, "repeats axis dim", moving((*Call).npRepeat), "Repeats each element along an axis.", "np.repeat(np.eye(2), 2, axis=1)"},
	{"reshape", 1, many, "order shape newshape", moving((*Call).npReshape), "The same elements, row by row, in a new shape; one size may be -1.", "np.arange(6).reshape(2, -1)"},
	{"roll", 1, 3, "shift shifts axis dims", moving((*Call).npRoll), "Shifts round along the given axes.", "np.roll(np.arange(5), 2)"},
	{"rot90", 1, 3, "k axes dims", moving((*Call).rot90), "Turns a quarter anticlockwise, or that many quarters.", "np.rot90([[1, 2], [3, 4]], 2)"},
	{"round", 1, 2, "decimals", moving((*Call).npRound), "Rounds to some decimals, and halves to even.", "np.round([1.25, 2.5], 1)"},
	{"sliding_window_view", 1, 3, "window_shape axis", moving((*Call).windows), "Every window of a shape, along new last axes.", "np.lib.stride_tricks.sliding_window_view(np.arange(5), 3)"},
	{"sort", 1, 2, "axis", (*Call).npSort, "Puts an axis in order; by default the last.", "np.sort([5, 2, 7])"},
	{"squeeze", 1, 2, "axis dim", moving((*Call).npSqueeze), "Drops the given axes of size 1, or all.", "np.zeros((2, 1, 3)).squeeze()"},
	{"stack", 1, 2, "axis dim", (*Call).stack, "Joins arrays of one shape along a new axis.", "np.stack([np.arange(3), np.arange(3)], axis=1)"},
	{"sum", 1, 2, pooling, npReducing(op.Sum), "The sum over the given axes, or all.", "np.ones((2, 3, 4)).sum(axis=(1, 2))"},
	{"swapaxes", 3, 3, "", moving((*Call).swapAxes), "Exchanges two axes.", "np.zeros((2, 3, 4)).swapaxes(0, 2)"},
	{"take", 2, 3, "axis", moving((*Call).take), "The elements at some places along an axis.", "np.take(np.eye(3), [2, 0], axis=1)"},
	{"take_along_axis", 2, 3, "axis", (*Call).takeAlongAxis, "For each row or column of a matrix, the elements at places of its own.", "np.take_along_axis(np.eye(2), np.array([[1], [1]]), axis=1)"},
	{"tile", 1, many, "reps", moving((*Call).npTile), "Tiles copies of an array.", "np.tile(np.arange(3), (2, 2))"},
	{"transpose", 1, many, "axes perm", moving((*Call).npTranspose), "Reorders the axes; by default it reverses them, as .T does.", "np.arange(24).reshape(2, 3, 4).transpose(1, 0, 2)"},
	{"tril", 1, 2, "k diagonal", moving((*Call).tril), "Zeroes what is above a diagonal.", "np.tril(np.ones((3, 3)))"},
	{"triu", 1, 2, "k diagonal", moving((*Call).triu), "Zeroes what is below a diagonal.", "np.triu(np.ones((3, 3)), 1)"},
	{"unique", 1, 1, "", plainly(op.Unique), "The different values, in order.", "np.unique([3, 1, 3])"},
	{"vstack", 1, 1, "", (*Call).vstack, "Joins matrices or rows, one above the other.", "np.vstack([np.arange(3), np.arange(3)])"},
	{"where", 3, 3, "", (*Call).where, "Takes from one array where a condition holds, and elsewhere from another.", "np.where(np.arange(4) > 1, 7, 0)"},
	{"zeros", 1, many, making, npFilledWith(0), "An array of zeros.", "np.zeros((2, 3))"},

	{"permute", 1, many, "dims", moving((*Call).npPermute), "", "np.arange(24).reshape(2, 3, 4).transpose(1, 0, 2)"},
}

// numpyTwins has the other names of some, in NumPy, JAX, torch and TensorFlow.
var numpyTwins = map[string]string{
	"abs":         "absolute",
	"arange":      "range",
	"array":       "asarray ascontiguousarray matrix Array DeviceArray tensor Tensor copy clone contiguous constant Variable convert_to_tensor numpy",
	"concatenate": "cat concat",
	"expand_dims": "unsqueeze",
	"max":         "amax",
	"min":         "amin",
	"mod":         "remainder",
	"ravel":       "flatten",
	"repeat":      "repeat_interleave",
	"reshape":     "view",
	"round":       "around",
	"transpose":   "t",
}
