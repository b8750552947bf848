/* A cantilever code in the old style: it reads the cards in BEAM.INP, and prints a listing to BEAM.OUT
   with Fortran's D exponents. Build it with: cc beam.c -o beam */
#include <stdio.h>
#include <string.h>

static void print(FILE *listing, double value) {
  char field[32];
  snprintf(field, sizeof field, "%16.8E", value);
  *strchr(field, 'E') = 'D';
  fputs(field, listing);
}

int main(void) {
  char title[82];
  double width, height, length, load, modulus;
  FILE *cards = fopen("BEAM.INP", "r");
  if (!cards || !fgets(title, sizeof title, cards) ||
      fscanf(cards, "%lf %lf %lf %lf %lf", &width, &height, &length, &load, &modulus) != 5) {
    fputs(" *** FATAL: BAD INPUT DECK\n", stderr);
    return 8;
  }
  FILE *listing = fopen("BEAM.OUT", "w");
  if (!listing) return 12;
  fprintf(listing, "1 %s\n   STATION          STRESS      DEFLECTION\n      ROOT", title);
  print(listing, 6 * load * length / (width * height * height));
  print(listing, 0);
  fputs("\n       TIP", listing);
  print(listing, 0);
  print(listing, 4 * load * length * length * length / (modulus * width * height * height * height));
  fputs("\n NORMAL END\n", listing);
  return fclose(listing) != 0;
}
