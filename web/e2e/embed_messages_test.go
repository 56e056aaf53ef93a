package e2e

import (
	"fmt"
	"strings"
	"testing"

	"bankrisk/web/browsertest"
)

// embedListener keeps what an embed says, heights aside. ask resolves to the answers to some messages.
const embedListener = `<script>
	const heard = [];
	onmessage = ({ data }) => data.type === "height" || heard.push(data);
	async function ask(...messages) {
		const before = heard.length;
		for (const message of messages) frames[0].postMessage(message, "*");
		while (heard.length < before + messages.length) await new Promise(resolve => setTimeout(resolve, 5));
		return heard.slice(before);
	}
</script>`

type embedAnswer struct {
	Bankrisk         int
	Type, Calculator string
	ID               any
	Inputs, Outputs  map[string]any
	Errors           []struct{ Key, Value, Message string }
}

func TestAHostPageSetsInputsAndReceivesResults(t *testing.T) {
	t.Parallel()
	site := browsertest.Serve(t, browsertest.Hosting{})
	course := visitCourse(t, embedListener+`<p style="height: 2000px"></p>`+visitStrictFrame(site.URL+"merton/?embed=1&edit=vol"), visitOnline)
	frame := course.Iframe("iframe")
	ask := func(messages string) (answers []embedAnswer) {
		t.Helper()
		course.Eval("ask("+messages+")", &answers)
		return answers
	}
	wantResults := func(answer embedAnswer, id any, query string) {
		t.Helper()
		pd, _ := answer.Outputs["pd"].(float64)
		if answer.Bankrisk != 1 || answer.Type != "results" || answer.Calculator != "merton" || answer.ID != id {
			t.Errorf("for the id %v: %+v", id, answer)
		}
		visitWantClose(t, "pd at "+query, pd, visitNative(t, "merton", query, "pd"))
	}
	course.WaitFor(`JSON.stringify(heard) === '[{"bankrisk":1,"type":"ready"}]'`)

	// A question starts an embed that is out of sight.
	wantResults(ask(`{ bankrisk: 1, type: "get", id: "first" }`)[0], "first", "")
	course.Eval(`document.querySelector("iframe").scrollIntoView()`, nil)
	wantResults(ask(`{ bankrisk: 1, type: "set", inputs: { vol: "30%", assets: 120, drift: null } }`)[0], nil, "vol=0.3&assets=120")
	visitWantPD(t, frame, "vol=0.3&assets=120")
	frame.Want(`document.querySelector("[name=vol]").value === "30"`)

	// Each question with an id gets the results of its own inputs.
	for i, answer := range ask(`...[1, 2, 3, 4].map(id => ({ bankrisk: 1, type: "set", id, inputs: { vol: id / 10, assets: 140 } }))`) {
		wantResults(answer, float64(i+1), fmt.Sprint("vol=0.", i+1))
	}
	// A malformed message does not cost the one before it its answer.
	for _, answer := range ask(`{ bankrisk: 1, type: "set", id: "good", inputs: { vol: 0.5 } }, { bankrisk: 1, type: "stop", id: "bad" }`) {
		if answer.ID != "bad" {
			wantResults(answer, "good", "vol=0.5")
		}
	}

	// From the first question on, the host hears of the reader's changes.
	frame.Set("vol", "25")
	course.WaitFor(`heard.at(-1).inputs?.vol === 0.25 && !("id" in heard.at(-1))`)

	refused := func(message, key, words string) {
		t.Helper()
		answer := ask(message)[0]
		if answer.Type != "error" || len(answer.Errors) != 1 || answer.Errors[0].Key != key || !strings.Contains(answer.Errors[0].Message, words) {
			t.Errorf("%s: %+v", message, answer)
		}
	}
	for _, bad := range [][3]string{
		{`{ bankrisk: 2, type: "set", inputs: { vol: 0.6 } }`, "bankrisk", "must be 1"},
		{`{ bankrisk: "1", type: "get" }`, "inputs", "bankrisk: 1"},
		{`{ bankrisk: 1, type: "reset" }`, "type", "set or get"},
		{`{ bankrisk: 1, type: "get", inputs: { vol: 0.6 } }`, "type", "must be set"},
		{`{ bankrisk: 1, type: "set", vol: 0.6 }`, "inputs", "an object"},
		{`{ bankrisk: 1, type: "set", inputs: [0.6] }`, "inputs", "an object"},
		{`{ bankrisk: 1, type: "set", inputs: new Map([["vol", 0.6]]) }`, "inputs", "an object"},
		{`(loop => loop.inputs = loop)({ bankrisk: 1, type: "set" })`, "inputs", "an object"},
		{`{ bankrisk: 1, type: "set", inputs: { vol: "1".repeat(20000) } }`, "inputs", "at most 16000"},
		{`{ bankrisk: 1, type: "set", inputs: { vol: 0.6, asets: 1 } }`, "asets", "assets"},
	} {
		refused(bad[0], bad[1], bad[2])
	}
	visitWantPD(t, frame, "vol=0.25")

	// A bad value is refused as if it had been typed.
	for _, value := range []string{"-1", "NaN", "Infinity", "undefined", "null", "true", "{}", `"<img src=x>"`} {
		refused(`{ bankrisk: 1, type: "set", inputs: { vol: `+value+` } }`, "vol", "500 %")
	}
	frame.WaitFor(visitError + ` && document.querySelector("[name=vol][aria-invalid=true]")`)
	frame.Want(`!document.querySelector("main img")`)

	// Other messages, and those of anyone but the host, are passed over.
	course.Eval(`for (const message of ["hello", null, { type: "set", inputs: { face: 1 } }]) frames[0].postMessage(message, "*")`, nil)
	frame.Eval(`postMessage({ bankrisk: 1, type: "set", inputs: { face: 1 } }, "*")`, nil)
	wantResults(ask(`{ bankrisk: 1, type: "set", id: "last", inputs: { vol: 0.2 } }`)[0], "last", "")
	course.WantNoErrors()
}
