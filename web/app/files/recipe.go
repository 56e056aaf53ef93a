package files

import (
	"errors"
	"fmt"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/tools/study"
	"bankrisk/web/app"
)

// mostRecipeBytes is far more than the recipe of study.MaxTables tables has.
const mostRecipeBytes = 32 << 20

// ReadRecipe returns a calculator's recipe, and its digest. It waits for the browser. Its error completes a sentence whose subject is the recipe.
func ReadRecipe(browser app.Browser, offered app.Offered, c *calc.Calculator) (r recipe.Recipe, digest string, err error) {
	if offered.Size > mostRecipeBytes {
		return r, "", fmt.Errorf("has more than the limit of %d MB", mostRecipeBytes>>20)
	}
	text, err := browser.ReadFile(offered.ID, mostRecipeBytes)
	if err != nil {
		return r, "", fmt.Errorf("cannot be read: %w", err)
	}
	r, err = recipe.Read(text)
	if err != nil {
		return r, "", err
	}
	if len(r.Sources) == 0 {
		return r, "", errors.New("names no file among its sources")
	}
	return r, Digest(nil, 0, string(text)), study.CheckRecipe(c, r)
}
