// A thermostat with a knob and a menu. In the Inputs tab,
// turn A0 for the target and A1 for the room's warmth,
// and press D8 for the next page and D9 to change it.
// lcd: input A0 = 560
// lcd: input A1 = 143
#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);

const byte KNOB = A0, SENSOR = A1;
const byte NEXT = 8, SELECT = 9, HEATER = 13;

byte flame[8] = {4, 4, 10, 10, 17, 21, 14, 0};

enum Page { STATUS, MODE, UNIT, PAGES };
byte page = STATUS;
bool isOn = true, inFahrenheit = false;

void printDegrees(float celsius) {
  lcd.print(inFahrenheit ? celsius * 1.8 + 32 : celsius, 1);
  lcd.write(0xDF);
  lcd.print(inFahrenheit ? "F  " : "C  ");
}

void showStatus(float room, float target, bool heats) {
  lcd.setCursor(0, 0);
  lcd.print("Room   ");
  printDegrees(room);
  lcd.setCursor(0, 1);
  lcd.print("Target ");
  printDegrees(target);
  lcd.setCursor(15, 1);
  lcd.write(heats ? 0 : ' ');
}

void showChoice(const char *title, const char *value) {
  lcd.setCursor(0, 0);
  lcd.print(title);
  lcd.setCursor(0, 1);
  lcd.print("> ");
  lcd.print(value);
}

// True once for each press: when the pin goes low.
bool fell(bool isHigh, bool &wasHigh) {
  bool hasFallen = wasHigh && !isHigh;
  wasHigh = isHigh;
  return hasFallen;
}

void setup() {
  pinMode(NEXT, INPUT_PULLUP);
  pinMode(SELECT, INPUT_PULLUP);
  pinMode(HEATER, OUTPUT);
  lcd.begin(16, 2);
  lcd.createChar(0, flame);
}

void loop() {
  static bool nextWasHigh = true, selectWasHigh = true;
  if (fell(digitalRead(NEXT), nextWasHigh)) {
    page = (page + 1) % PAGES;
    lcd.clear();
  }
  if (fell(digitalRead(SELECT), selectWasHigh)) {
    if (page == MODE) isOn = !isOn;
    if (page == UNIT) inFahrenheit = !inFahrenheit;
  }

  int knob = analogRead(KNOB);
  int sensor = analogRead(SENSOR);
  float target = map(knob, 0, 1023, 20, 60) / 2.0;
  // A TMP36: 500 mV at 0 C, and 10 mV a degree.
  float room = (sensor * 5000.0 / 1024 - 500) / 10;
  bool heats = isOn && room < target;
  digitalWrite(HEATER, heats);

  if (page == STATUS) showStatus(room, target, heats);
  if (page == MODE) showChoice("Heating", isOn ? "On " : "Off");
  if (page == UNIT) showChoice("Unit", inFahrenheit ? "Fahrenheit" : "Celsius   ");
  delay(100);
}
