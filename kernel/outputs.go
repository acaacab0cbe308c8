package kernel

import (
	"github.com/google/uuid"

	"syngar/internal/output/display"
)

// outputs publishes what one cell shows.
//
// A place is a display id, and later outputs update it. But a console ignores
// updates, so what replaces a progress line is sent as a new output after the
// line is removed.
type outputs struct {
	publish func(msgType string, content object)
	count   int // the cell's execution count

	places map[string]place // "" holds a progress line that named no place
	shown  int              // outputs in the cell's output area
	result string
}

type place struct {
	id       string
	progress bool
}

func (o *outputs) emit(out display.Output) {
	if out.Place != "" {
		o.remove("", true)
	}
	if s, ok := o.places[out.Place]; ok && !out.Result && (out.Progress || !s.progress) {
		o.places[out.Place] = place{s.id, out.Progress}
		o.update(s, out)
		return
	}
	o.remove(out.Place, true)

	msgType, content := "display_data", object{"data": bundle(out), "metadata": object{}}
	if out.Result {
		msgType, content["execution_count"], o.result = "execute_result", o.count, out.Text
	}
	if out.Place != "" || out.Progress {
		if o.places == nil {
			o.places = map[string]place{}
		}
		id := uuid.NewString()
		o.places[out.Place] = place{id, out.Progress}
		content["transient"] = object{"display_id": id}
	}
	o.shown++
	o.publish(msgType, content)
}

// finish removes the progress lines that nothing replaced.
func (o *outputs) finish() {
	for name, s := range o.places {
		if s.progress {
			o.remove(name, false)
		}
	}
}

// remove takes a place's output away. The protocol can only clear a whole cell,
// so an output that has company is blanked instead.
func (o *outputs) remove(name string, replacing bool) {
	s, ok := o.places[name]
	if !ok {
		return
	}
	delete(o.places, name)
	if o.shown > 1 {
		o.update(s, display.Output{})
		return
	}
	o.shown = 0
	o.publish("clear_output", object{"wait": replacing})
}

func (o *outputs) update(s place, out display.Output) {
	o.publish("update_display_data", object{
		"data":      bundle(out),
		"metadata":  object{},
		"transient": object{"display_id": s.id},
	})
}

func bundle(out display.Output) object {
	data := object{"text/plain": out.Text}
	if out.HTML != "" {
		data["text/html"] = out.HTML
	}
	return data
}
