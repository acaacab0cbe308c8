package sygus_test

import (
	"context"
	"fmt"
	"log"

	"syngar/domains/sygus"
	"syngar/synth"
	"syngar/synth/ability"
)

func Example() {
	problem, err := sygus.Read(context.Background(), `
		(synth-fun f ((x (_ BitVec 8))) (_ BitVec 8)
		  ((B (_ BitVec 8)))
		  ((B (_ BitVec 8) (x (bvneg B) (bvand B B)))))
		(declare-var x (_ BitVec 8))
		(constraint (= (f x) (bvand x (bvadd (bvnot x) #x01))))`)
	if err != nil {
		log.Fatal(err)
	}
	task, err := problem.Task(problem.Examples()...)
	if err != nil {
		log.Fatal(err)
	}
	trace, err := synth.Learn(context.Background(), task, synth.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(task.Domain.(ability.Coder).Code("smtlib", trace.Program))
	// Output: (define-fun f ((x (_ BitVec 8))) (_ BitVec 8) (bvand (bvneg x) x))
}
