// SPDX-License-Identifier: GPL-2.0-only
/* The running text of the benchmarks. */

#include <ctype.h>
#include <string.h>

#include "bench.h"

static char prose[8192] =
	"The ferry leaves at seven, whatever the weather, and the people who take it have "
	"long since stopped looking at the sky. They stand along the rail with their bags "
	"between their feet and talk about the price of diesel, the new teacher, and who has "
	"been seen with whom. Halfway across, the engine changes its note, and a man in a "
	"yellow jacket comes up from below to drink his tea. Nobody knows quite how old the "
	"boat is. It was here before the bridge was promised, and it will probably be here "
	"when the next government promises it again. In winter the crossing takes 25 minutes; "
	"in summer, with the visitors and their bicycles, it can take 40. Just before it "
	"docks, everyone moves forward at once, as though the island might not wait for them. ";

static size_t at;
static char word[64];

void prose_read(const char *file)
{
	if (file)
		snprintf(prose, sizeof(prose), "%s ", read_text(file));
	for (char *c = prose; *c; c++)
		*c = isprint(*c) ? *c : ' ';
}

void prose_rewind(void)
{
	at = 0;
	*word = 0;
}

char prose_character(void)
{
	at %= strlen(prose);

	return prose[at++];
}

const char *prose_line(int columns)
{
	char line[64] = "";

	for (;;) {
		for (size_t len = 0; !*word || len;) {
			char c = prose_character();

			word[len] = c == ' ' || len == columns ? 0 : c;
			len = word[len] ? len + 1 : 0;
		}
		if (strlen(line) + !!*line + strlen(word) > columns)
			return path("%s", line);
		strcat(strcat(line, *line ? " " : ""), word);
		*word = 0;
	}
}
