#include "design/factors/factor_file.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "oasolve/error.hpp"
#include "tests/support/program.hpp"
#include "tests/support/reading.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

struct Table {
  std::string factors;  ///< "Speed=low/high Temp=150/175", or the refusal.
  std::string notes;
};

Table read_table(const std::string& content, std::optional<FactorsIn> layout = {}) {
  Table table;
  try {
    const auto hear = [&](const std::string& note) { table.notes += note; };
    for (const NamedFactor& factor : read_factor_file("f", layout, {}, hear, content)) {
      table.factors +=
          fmt::format("{}{}={}", table.factors.empty() ? "" : " ", factor.name, fmt::join(factor.labels, "/"));
    }
  } catch (const InputError& refusal) {
    table.factors = refusal.what();
  }
  return table;
}

const std::string usual = "Speed=low/high Temp=150/175/200";

}  // namespace

TEST_CASE("every usual layout gives the same factors, in silence") {
  for (const std::string& content :
       std::vector<std::string>{"Speed,low,high\nTemp,150,175,200\n",
                                "\xEF\xBB\xBFSpeed;low;high;\r\n;;;\r\nTemp;150;175;200\r\n",
                                ",Speed,low,high\n,Temp,150,175,200",
                                "# factors\nSpeed  low  high\nTemp   150  175  200\n",
                                "Speed = low, high\nTemp = 150, 175, 200\n",
                                "Speed: low, high\nTemp: 150, 175, 200\n",
                                "Factor\tLevel 1\tLevel 2\tLevel 3\nSpeed\tlow\thigh\nTemp\t150\t175\t200\n",
                                "Factor,Low,Mid,High\nSpeed,low,,high\nTemp,150,175,200\n",
                                "name,levels\nSpeed,\"low,high\"\nTemp,150;175;200\n",
                                "name,levels\nSpeed,low,high\nTemp,150,175,200\n",
                                "Factor,Levels,Values\nSpeed,2,low,high\nTemp,3,150,175,200\n",
                                ",Factor,1,2,3\n0,Speed,low,high,\n1,Temp,150,175,200\n",
                                "Factor,Level\nSpeed,low\nSpeed,high\nTemp,150\n,175\n,200\n",
                                "Speed,Temp\nlow,150\nhigh,175\n,200\n",
                                ",Speed,Temp\n0,low,150\n1,high,175\n2,,200\n",
                                "Level,Speed,Temp\n1,low,150\n2,high,175\n3,,200\n",
                                "Factor,Speed,Temp\nLow,low,150\nMid,,175\nHigh,high,200\n",
                                "| Speed | Temp |\n|---|---|\n| low | 150 |\n| high | 175 |\n| | 200 |\n",
                                "```\nSpeed,low,high\nTemp,150,175,200\n```\n",
                                "Level,Factor\nlow,Speed\nhigh,Speed\n150,Temp\n175,Temp\n200,Temp\n",
                                gzipped("Speed,low,high\nTemp,150,175,200\n")}) {
    CAPTURE(content);
    CHECK(read_table(content).factors == usual);
    CHECK(read_table(content).notes == "");
  }
}

TEST_CASE("what holds no levels is skipped, with a note") {
  const std::pair<const char*, const char*> cases[] = {
      {"Trial 7,,,\n,,,\nSpeed,low,high\nTemp,150,175,200\n", "line 1"},
      {"Trial 7\nDate,1 May\nFactor,Levels\nSpeed,low,high\nTemp,150,175,200\n", "line 2"},
      {"Speed,low,high\nTemp,150,175,200\nAgreed on the first of May\n", "line 3"},
      {"Factor,Low,Mid,High\nSpeed,low,-,high\nTemp,150,175,200\n", "a dash"},
      {"Speed,Temp,Remarks\nlow,150,checked\nhigh,175,checked\n,200\n", "'Remarks'"},
      {"No,Name,Type,L1,L2,L3,Owner\n1,Speed,text,low,high,,me\n2,Temp,real,150,175,200,you\n", "'Owner'"}};
  for (const auto& [content, note] : cases) {
    const Table table = read_table(content);
    CHECK(table.factors == usual);
    CHECK_MESSAGE(contains(table.notes, note), table.notes);
  }
}

TEST_CASE("units, counts of levels, signs and decimal commas") {
  CHECK(read_table("Factor;Unit;Low;High\nDose;mg;1,5;2,5\nTool;-;A;B\n").factors == "Dose (mg)=1,5/2,5 Tool=A/B");
  CHECK(read_table("Factor,Levels\nA,2\nB,3\n").factors == "A=1/2 B=1/2/3");
  CHECK(read_table("Factor,Low,High,Levels\nA,10,20,2\n").factors == "A=10/20");
  CHECK(read_table("A,-,+\nB,-,0,+\n").factors == "A=-/+ B=-/0/+");
  CHECK(contains(read_table("Dose,Temp\n1,150\n2,n/a\n3,200\n").notes, "'n/a' stands among numbers"));
  CHECK(parse_factor("Dose=1,5;2,5").labels == std::vector<std::string>{"1,5", "2,5"});
}

TEST_CASE("units are known by their symbols, under any heading") {
  CHECK(read_table(read_file(project_file("tests/data/tables/german-units.csv"))).factors ==
        "Temperatur (°C)=150/175/200 Druck (bar)=1,5/2,25/3,5 Rührer=langsam/schnell Lösung=Wasser/Öl/Ethanol");
  for (const char* content : {"Fattore;Basso;Alto;Unità\nT;150;200;°C\nP;1;2;bar\n", "T,150,200,°C\nP,1,2,bar\n",
                              "Tekijä,Yksikkö,Ala,Ylä\nT,°C,150,200\nP,bar,1,2\n",
                              "Faktor;T;P\nNiedrig;150;1\nHoch;200;2\nEinheit;°C;bar\n"}) {
    CHECK(read_table(content).factors == "T (°C)=150/200 P (bar)=1/2");
  }
  CHECK(contains(read_table("Фактор;Мин;Макс;Ед\nВремя;5;10;час\nДоза;1;2;мг\nЧисло;20;30;шт\n").factors,
                 "'Ед' has words"));
  CHECK(read_table("Faktor;T;P;Rührer\nNiedrig;150;1;langsam\nHoch;200;2;schnell\n").factors ==
        "T=150/200 P=1/2 Rührer=langsam/schnell");
  CHECK(read_table("Dose,5,10,none\nSalt,1,2,none\n").factors == "Dose=5/10/none Salt=1/2/none");
}

TEST_CASE("the names stand under the word for a factor, in any column") {
  for (const char* content :
       {"Nr;Faktor;Niedrig;Hoch\n1;Temp;150;200\n2;Druck;1;2\n", "Code;Facteur;Bas;Haut\nA;Temp;150;200\nB;Druck;1;2\n",
        "Einheit;Faktor;Niedrig;Hoch\n°C;Temp;150;200\nbar;Druck;1;2\n",
        "Niedrig;Hoch;Faktor\n150;200;Temp\n1;2;Druck\n"}) {
    CHECK(read_table(content).factors == "Temp=150/200 Druck=1/2");
  }
  CHECK(read_table("Einheit;Hoch;Niedrig;Faktor\n°C;200;150;T\nbar;2;1;P\n").factors == "T (°C)=200/150 P (bar)=2/1");
  CHECK(read_table("Dose,Factor,Time\n1,10,5\n2,20,15\n").factors == "Dose=1/2 Factor=10/20 Time=5/15");
}

TEST_CASE("bars separate levels unless commas do") {
  using Texts = std::vector<std::string>;
  CHECK(labels_in("A|B,A|C,B|C") == Texts{"A|B", "A|C", "B|C"});
  CHECK(labels_in("A|B,none") == Texts{"A|B", "none"});
  CHECK(labels_in("low|high") == Texts{"low", "high"});
  CHECK(labels_in("1|1,5|2") == Texts{"1", "1,5", "2"});
  CHECK(labels_in("a, b|c, d") == Texts{"a, b", "c, d"});
}

TEST_CASE("factors are read from the first sheet of a workbook that has any") {
  const std::string sheet = sheet_of({{"Speed", "low", "high"}, {"Temp", "150", "175", "200"}});
  CHECK(read_table(workbook({sheet_of({{"Trial 7"}}), sheet})).factors == usual);
}

TEST_CASE("a table of words says which way it was read") {
  const std::string content = "Metal,Tool,Shift\nsteel,drill,day\nbrass,mill,night\n";
  CHECK(read_table(content).factors == "Metal=steel/brass Tool=drill/mill Shift=day/night");
  CHECK(contains(read_table(content).notes, "`factors_in=rows`"));
  CHECK(read_table(content, FactorsIn::rows).factors == "Metal=Tool/Shift steel=drill/day brass=mill/night");
  CHECK(contains(read_table("Metal,steel,brass\nTool,drill,mill\nShift,day,night\n").notes, "`factors_in=columns`"));
}

TEST_CASE("a faulty table is refused with its line and the cause") {
  const std::pair<std::string, const char*> cases[] = {
      {"", "empty"},
      {"Speed\nTemp\n", "no line has a name and its levels"},
      {"Factor,Low,High\n", "no factors under"},
      {"Speed,low,high\nTemp,150,150,200\n", "f, line 2: the factor 'Temp' has the level '150' twice"},
      {"Speed,low,high\nDose,1,2\nTemp,150\n", "f, line 3: the factor 'Temp' has 1 level"},
      {"Factor,Low,High,Levels\nTemp,150,200,3\n", "lists 2 levels, but gives their number as '3'"},
      {"0,0,0\n0,1,1\n1,0,1\n1,1,0\n", "cannot name a factor"},
      {"A" + std::string(2000, ',') + "x\n", "up to 1100 cells"}};
  for (const auto& [content, cause] : cases) {
    const std::string refusal = read_table(content).factors;
    CHECK_MESSAGE(contains(refusal, cause), refusal);
  }
}

TEST_CASE("a centre point is halfway, in the spelling of the levels") {
  CHECK(center_label({"A", {"0.1", "0.2"}}) == "0.15");
  CHECK(center_label({"A", {"-1", "1"}}) == "0");
  CHECK(center_label({"A", {"1,5", "2"}}) == "1,75");
  CHECK_THROWS_AS(center_label({"A", {"1,000", "2,000"}}), InputError);
}
