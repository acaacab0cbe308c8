package tensor

import "gonum.org/v1/gonum/mat"
import "syngar/synth"

func Count(shape []int) (int, error)
func FromMatrix(m mat.Matrix) *Tensor

const MaxElements = 16000000
const MaxRank = 16

func New(shape []int, data []float64) (*Tensor, error)
func NumPyTask(examples ...synth.Example) (synth.Task, error)
func Task(examples ...synth.Example) (synth.Task, error)

type Tensor struct {
	_ [0]func()
}

func (*Tensor) IsBlank() bool
func (*Tensor) WithShape(shape []int) *Tensor
func (*Tensor) Reshape(shape []int) (*Tensor, error)
func (*Tensor) Permute(order []int) (*Tensor, error)
func (*Tensor) Flip(axis int) *Tensor
func (*Tensor) Shape() []int
func (*Tensor) Data() []float64
func (*Tensor) Len() int
func (*Tensor) Page(k int) mat.Matrix
func (*Tensor) WithLabels(names []string) *Tensor
func (*Tensor) Labels() []string
func (*Tensor) Entry(i int) string
func (*Tensor) String() string
func (*Tensor) Equal(v synth.Value) bool
func (*Tensor) Hash() uint64
