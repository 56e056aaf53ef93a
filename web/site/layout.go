package site

import (
	"encoding/base64"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/state/wire"
	"bankrisk/internal/system/version"
	"bankrisk/web/app"
)

const (
	siteName = "Bank Risk Lab"
	tagline  = "Structural credit-risk models of banks, computed live in your browser."
)

// page is one HTML file of the site.
type page struct {
	folder      string // "" for the home page
	title       string
	description string
	content     g.Node
	data        *app.Data // nil if the page computes nothing
}

// pendingStyle hides the pre-rendered numbers, which belong to the default inputs, under a link for
// others. It stands in the page itself, so that it holds when no other file arrives.
const pendingStyle = ".pending .bench *,.pending.embed #title{visibility:hidden!important}"

// policy is the Content-Security-Policy. static/js/head.js narrows it to the page's own
// host before anything else runs. Workers start from blobs, as a sandboxed frame requires.
func policy(headScript string) string {
	const own = "'self' http: https:"
	return strings.Join([]string{
		"default-src 'none'", "script-src " + own + " 'wasm-unsafe-eval' '" + integrity([]byte(headScript)) + "'",
		"style-src " + own + " '" + integrity([]byte(pendingStyle)) + "'", "img-src " + own, "font-src " + own, "connect-src " + own,
		"worker-src 'self' blob:", "frame-src " + own, "manifest-src " + own, "base-uri 'none'", "form-action 'none'",
	}, "; ")
}

// rootOf returns the way from a page to the site's root.
func rootOf(folder string) string {
	if folder == "" {
		return "./"
	}
	return strings.Repeat("../", 1+strings.Count(folder, "/"))
}

func (p page) document(bundled assets) (g.Node, error) {
	root := rootOf(p.folder)
	title := siteName
	state := "ready"
	if p.folder != "" {
		title = p.title + " · " + siteName
	}
	update := "A new release is ready."
	if p.data != nil && p.data.Calculator != nil && p.data.Teaser == "" {
		update += " Your inputs are kept; a loaded file must be chosen again."
	}
	var data, program g.Node
	if p.data != nil {
		var err error
		data, err = pageData(p.data)
		if err != nil {
			return nil, err
		}
		state = "busy"
		program = h.Data("program", root+"assets/"+bundled.Programs[programFor(p.data)].Name)
	}
	navigation := func(label, folder, fragment string) g.Node {
		return h.A(h.Href(root+strings.TrimPrefix(folder+"/", "/")+fragment), g.If(folder == p.folder && fragment == "", h.Aria("current", "page")), g.Text(label))
	}
	banner := func(id, class, role, text, action string) g.Node {
		return h.P(h.ID(id), h.Class(class), h.Role(role), g.Attr("hidden"), h.Span(g.Text(text)), g.Text(" "), h.Button(h.Type("button"), g.Text(action)))
	}
	return h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content(policy(bundled.Head))),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(h.Name("description"), h.Content(p.description)),
			h.TitleEl(g.Text(title)),
			h.Script(program, g.Raw(bundled.Head)), h.StyleEl(g.Raw(pendingStyle)),
			h.Link(h.Rel("stylesheet"), h.Href(root+"assets/"+bundled.Style)),
			h.Link(h.Rel("icon"), h.Href(root+"icon.svg")),
			h.Link(h.Rel("apple-touch-icon"), h.Href(root+"icon-192.png")),
			h.Link(h.Rel("manifest"), h.Href(root+"manifest.webmanifest")),
			h.Script(h.Type("module"), h.Src(root+"assets/"+bundled.Script)),
			g.Map(bundled.Imports, func(name string) g.Node { return h.Link(h.Rel("modulepreload"), h.Href(root+"assets/"+name)) }),
		),
		h.Body(
			h.Header(
				h.A(h.Class("skip"), h.Href("#main"), g.Text("Skip to the content")),
				h.A(h.Class("brand"), h.Href(root), h.Img(h.Src(root+"icon.svg"), h.Alt(""), h.Width("24"), h.Height("24")), g.Text(siteName)),
				h.Nav(h.Aria("label", "Site"), navigation("Calculators", "", "#calculators"), navigation("Replication", "replication", ""),
					navigation("Lessons", "lesson/svb", ""), navigation("Manual", "manual", "")),
			),
			h.Main(h.ID("main"), h.TabIndex("-1"), h.Data("state", state),
				banner("update", "banner", "status", update, "Update now"),
				banner("failure", "banner problem", "alert", "", "Try again"),
				g.If(p.data != nil, h.P(h.ID("sandboxed"), h.Class("banner problem"), g.Attr("hidden"),
					g.Text("The page that opened this one has restricted it, so you may be unable to save files or scenarios here. Copy this page's address into a new tab."))),
				g.If(p.data != nil, h.NoScript(h.P(h.Class("banner problem"),
					g.Text("Without JavaScript this page shows its default inputs and their results only, whatever its link says.")))),
				p.content, data,
			),
			h.Footer(g.Text("Everything is computed on your device, and nothing you type or load leaves it. "),
				h.Span(h.ID("offline"), g.Attr("hidden"), g.Text("The whole site is stored on your device, and works offline. ")),
				h.A(h.Href(root+"licences.txt"), g.Text("Licences")), h.P(h.ID("version"), g.Text(siteName+", version "+version.String()))),
		),
	)), nil
}

// programFor returns the name of the program with which a page starts.
func programFor(data *app.Data) string {
	if data.Calculator == nil {
		return fullProgram // the replication page needs every calculator
	}
	return programOf(data.Calculator)
}

// pageData returns what the scripts and the program need to start, and the banner that shows while the full program arrives.
func pageData(data *app.Data) (g.Node, error) {
	declaration, err := wire.Append(nil, data)
	if err != nil {
		return nil, err
	}
	name := programFor(data)
	var rehearsal []byte
	if c := data.Calculator; c != nil {
		rehearsal, err = kindOf(c).rehearsal()
	}
	text := base64.StdEncoding.EncodeToString
	return g.Group{
		g.If(name == fullProgram, h.Div(h.ID("loading"), h.Class("controls"), g.Attr("hidden"),
			h.Span(g.Text("Loading the calculator…")), h.Progress(h.Aria("label", "Loading the calculator")))),
		h.Template(h.ID("page-data"), h.Data("program", name), h.Data("declaration", text(declaration)), h.Data("rehearsal", text(rehearsal))),
	}, err
}

// notFound has no links or styles, since it is served at any depth under any base.
func notFound() g.Node {
	return h.Doctype(h.HTML(h.Lang("en"),
		h.Head(h.Meta(h.Charset("utf-8")), h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content("default-src 'none'")),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")), h.TitleEl(g.Text("Not found · "+siteName))),
		h.Body(h.Main(h.H1(g.Text("Not found")), h.P(g.Text(siteName+" has no page at this address. Remove the address's last part to reach the list of calculators."))))))
}
