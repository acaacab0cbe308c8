package kernel

import (
	"github.com/google/uuid"

	"syngar/internal/output/display"
)

// outputs publishes what one cell shows.
//
// A slot is a display id, and later outputs update it. But a console ignores
// updates, so what replaces a progress line is sent as a new output after the
// line is removed.
type outputs struct {
	publish func(msgType string, content object)
	count   int // the cell's execution count

	slots  map[string]slot // "" holds a progress line that named no slot
	shown  int             // outputs in the cell's output area
	result string
}

type slot struct {
	id       string
	progress bool
}

func (o *outputs) emit(out display.Output) {
	if out.Slot != "" {
		o.remove("", true)
	}
	if s, ok := o.slots[out.Slot]; ok && !out.Result && (out.Progress || !s.progress) {
		o.slots[out.Slot] = slot{s.id, out.Progress}
		o.update(s, out)
		return
	}
	o.remove(out.Slot, true)

	msgType, content := "display_data", object{"data": bundle(out), "metadata": object{}}
	if out.Result {
		msgType, content["execution_count"], o.result = "execute_result", o.count, out.Text
	}
	if out.Slot != "" || out.Progress {
		if o.slots == nil {
			o.slots = map[string]slot{}
		}
		id := uuid.NewString()
		o.slots[out.Slot] = slot{id, out.Progress}
		content["transient"] = object{"display_id": id}
	}
	o.shown++
	o.publish(msgType, content)
}

// finish removes the progress lines that nothing replaced.
func (o *outputs) finish() {
	for name, s := range o.slots {
		if s.progress {
			o.remove(name, false)
		}
	}
}

// remove takes a slot's output away. The protocol can only clear a whole cell,
// so an output that has company is blanked instead.
func (o *outputs) remove(name string, replacing bool) {
	s, ok := o.slots[name]
	if !ok {
		return
	}
	delete(o.slots, name)
	if o.shown > 1 {
		o.update(s, display.Output{})
		return
	}
	o.shown = 0
	o.publish("clear_output", object{"wait": replacing})
}

func (o *outputs) update(s slot, out display.Output) {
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
