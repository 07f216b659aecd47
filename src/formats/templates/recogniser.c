/* A recogniser for a regular language, made by Nerode from its minimal DFA.
 *
 * It reads words from its arguments or, without any, from the lines of standard input, and prints
 * "accept" or "reject", a tab and the word. The exit status is 0 if it accepts them all.
 * Define NERODE_NO_MAIN to use accepts() in a program of your own. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

@TABLES@
static int separates(char c) { return c != 0 && strchr(", \t\n\r\f", c) != NULL; }

/* The number of the symbol with these bytes, or -1. */
static long symbol_number(const char *name, size_t length) {
    long low = 0, high = SYMBOLS;
    while (low < high) {
        long middle = (low + high) / 2;
        int order = strncmp(symbols[middle], name, length);
        if (order == 0 && symbols[middle][length] == 0) return middle;
        if (order < 0) low = middle + 1; else high = middle;
    }
    return -1;
}

/* Whether the language holds a word, given in UTF-8. */
int accepts(const char *word) {
    char name[LONGEST_SYMBOL + 1];
    long state = 0;
    if ((!strcmp(word, "\316\265") || !strcmp(word, "\316\273")) && symbol_number(word, 2) < 0) word = "";
    while (*word) {
        size_t length = 0;
        long symbol;
        if (WORDS_ARE_SPLIT && separates(*word)) { word++; continue; }
        do {
            if (WORDS_ARE_SPLIT && *word == '\\' && (word[1] == '\\' || separates(word[1]))) word++;
            if (length == LONGEST_SYMBOL) return 0;
            name[length++] = *word++;
        } while (WORDS_ARE_SPLIT ? *word && !separates(*word) : (*word & 0xC0) == 0x80);
        symbol = symbol_number(name, length);
        if (symbol < 0) return 0;
        state = next[state][symbol];
    }
    return is_final[state];
}

#ifndef NERODE_NO_MAIN
static int report(const char *word) {
    int accepted = accepts(word);
    printf("%s\t%s\n", accepted ? "accept" : "reject", word);
    return accepted;
}

int main(int argc, char **argv) {
    size_t length = 0, capacity = 0;
    char *line = NULL;
    int all = 1, c = 0, i;
    for (i = 1; i < argc; i++) all &= report(argv[i]);
    while (argc == 1 && c != EOF) {
        if (length + 1 >= capacity && !(line = realloc(line, capacity = 2 * capacity + 64))) return 2;
        c = getchar();
        if (c != '\n' && c != EOF) {
            line[length++] = (char)c;
        } else if (c == '\n' || length > 0) {
            line[length - (length > 0 && line[length - 1] == '\r')] = 0;
            all &= report(line);
            length = 0;
        }
    }
    free(line);
    return !all;
}
#endif
