// SPDX-License-Identifier: GPL-2.0
/* A model on a bus: it takes transfers and fields, and names broken rules. */
#include "board.h"

/* A TV repeats its writes, and its mistakes, many times a second. */
#define MAX_MESSAGES_PER_RULE	10

static void report(struct board *board, unsigned int index, bool at_vsync)
{
	const struct pipm_rule *rule = &board->chip->rules[index];
	unsigned int count = board->broken[index];
	char when[32] = "";

	if (at_vsync)
		snprintf(when, sizeof(when), " in field %lu", board->field);
	if (board->report)
		fprintf(board->report, "  ! rule %s broken%s: %s (section %s)\n",
			rule->name, when, rule->text, rule->section);
	else if (count <= MAX_MESSAGES_PER_RULE)
		message(board->line ? board->capture->name : "--set", board->line,
			"rule %s broken%s: %s (%s data sheet, section %s)%s",
			rule->name, when, rule->text, board->chip->name, rule->section,
			count == MAX_MESSAGES_PER_RULE ? "; not reported again" : "");
}

static void check(struct board *board, bool at_vsync)
{
	unsigned int i;

	for (i = 0; i < board->chip->num_rules; i++) {
		unsigned int count = pipm_violations(board->model, i);

		if (board->broken[i] == count)
			continue;
		board->broken[i]++;
		report(board, i, at_vsync);
		board->broken[i] = count;
	}
}

void board_check(struct board *board)
{
	check(board, false);
}

unsigned long board_violations(const struct board *board)
{
	unsigned long total = 0;
	unsigned int i;

	for (i = 0; i < board->chip->num_rules; i++)
		total += pipm_violations(board->model, i);
	return total;
}

void choose_standards(const int given[2], enum pipm_std fallback, enum pipm_std std[2])
{
	unsigned int i;

	for (i = 0; i < 2; i++) {
		int choice = given[i] != STD_UNSET ? given[i] : given[!i];

		std[i] = choice != STD_UNSET ? (enum pipm_std)choice : fallback;
	}
}

int board_init(struct board *board, const struct options *options,
	       const struct pipm_chip *chip, struct capture *capture,
	       const enum pipm_std std[2], FILE *report)
{
	size_t i;

	*board = (struct board){
		.chip = chip,
		.address = options->address ?: capture_pick_address(capture, chip),
		.capture = capture,
		.report = report,
		.broken = zalloc((chip->num_rules + 1) * sizeof(*board->broken)),
		.memory = zalloc(pipm_size(chip)),
	};
	if (capture_count_fields(capture, std[PIPM_PARENT], options->samplerate) ||
	    capture_select(capture, chip, board->address, options->bus))
		return -1;

	board->model = pipm_init(board->memory, chip, board->address);
	pipm_set_signal(board->model, PIPM_PARENT, true, std[PIPM_PARENT]);
	pipm_set_signal(board->model, PIPM_INSET, true, std[PIPM_INSET]);

	for (i = 0; i < options->num_settings; i++) {
		const struct setting *setting = &options->settings[i];

		if (!pipm_set(board->model, setting->field, setting->value))
			return fail("the %s does not take %s=%d",
				    chip->name, setting->field->name, setting->value);
	}
	if (options->num_settings) {
		pipm_i2c_stop(board->model);
		board_check(board);
	}
	return 0;
}

void board_free(struct board *board)
{
	free(board->broken);
	free(board->memory);
}

static bool send(struct board *board, struct message *msg)
{
	uint8_t *data = message_data(board->capture, msg);
	unsigned int i;

	if (msg->failed || !pipm_i2c_start(board->model, msg->address, msg->read))
		return false;
	for (i = 0; i < msg->length; i++) {
		if (msg->read) {
			uint8_t byte = pipm_i2c_read(board->model);

			data[i] = msg->answered ? data[i] : byte;
		} else if (!pipm_i2c_write(board->model, data[i])) {
			return false;
		}
	}
	return true;
}

size_t board_transfer(struct board *board, struct message *msgs, size_t count)
{
	size_t done = 0;

	board->line = msgs->line;
	while (done < count && send(board, &msgs[done]))
		done++;
	pipm_i2c_stop(board->model);
	return done;
}

void board_vsync(struct board *board)
{
	pipm_vsync(board->model);
	check(board, true);
	board->field++;
}
