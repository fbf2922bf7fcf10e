using System.Globalization;

namespace HpcLop.Formats.Tests;

/// <summary>Columns that have no part in a table, their order and the wording of the header do not change its problem.</summary>
public sealed class ColumnProperties
{
    private const int Kinds = 17;

    private static readonly string[] Trees = ["Oak", "Elm", "Ash", "Red fir", "Yew", "Box", "Lime"];

    [SeededProperty(MaxTest = 850)]
    public void ATableGivesItsProblemOrARefusal(int seed)
    {
        Table table = new(new Random(seed), (int)((uint)seed % Kinds));
        if (table.TryRead() is OrderingInput input)
        {
            Assert.True(table.Arcs == input.Arcs() && table.Items == input.Problem.Count, $"{input.Summary}\n{table.Text}");
        }
    }

    [Fact]
    public void MostTablesOfEveryKindAreRead() => Assert.All(Enumerable.Range(0, Kinds), kind =>
        Assert.InRange(Enumerable.Range(0, 20).Count(seed => new Table(new Random(seed), kind).TryRead() is not null), 10, 20));

    private sealed class Table
    {
        private readonly Random random;
        private readonly string[] names;
        private readonly Dictionary<(string, string), int> weights = [];
        private readonly List<(string Header, string[] Cells)> columns = [];
        private OrderingReadOptions options = new();

        public Table(Random random, int kind)
        {
            this.random = random;
            names = Shuffled(Trees)[..random.Next(4, 8)];
            Action[] kinds =
            [
                Wins, WeightedArcs, Scores, WinCounts, Places, RankGrid, Judges, Placings, Cells, Matrix, TeamLog, WinsTiesLosses,
                ChosenFlag, RatingGrid, RatingJudges, LongRatings, RowOrder,
            ];
            kinds[kind]();
            int rows = columns[0].Cells.Length;
            (string, Func<int, string>)[] extras =
            [
                (Pick("id", "ID", "No", "Response ID", "row"), row => $"{row + 1}"),
                (Pick("key", "Ref", "uuid"), row => $"K{(row * 37) + 11:x}z"),
                (Pick("date", "Timestamp", "Submitted"), row => $"2024-03-{1 + random.Next(28):00}"),
                (Pick("region", "Precinct", "Area"), _ => Pick("North", "South", "East")),
                (Pick("comment", "Notes", "Anything else?"), _ => Pick("", "", "fine", "too long", "no olives")),
            ];
            foreach ((string header, Func<int, string> cell) in extras.Where(_ => random.Next(2) == 0))
            {
                columns.Add((header, [.. Enumerable.Range(0, rows).Select(cell)]));
            }

            (string Header, string[] Cells)[] all = Shuffled([.. columns]);
            string delimiter = Pick(",", "\t");
            Text = string.Join('\n', Enumerable.Range(-1, rows + 1)
                .Select(row => string.Join(delimiter, all.Select(column => row < 0 ? column.Header : column.Cells[row]))));
        }

        public string Text { get; }

        public int Items => names.Length;

        public string Arcs => string.Join(", ", weights.Where(arc => arc.Value != 0)
            .Select(arc => $"{arc.Key.Item1}>{arc.Key.Item2} {arc.Value}").Order(StringComparer.Ordinal));

        public OrderingInput? TryRead()
        {
            try
            {
                return Sample.Read(Text, options);
            }
            catch (InputException)
            {
                return null;
            }
        }

        private static string Ordinal(int place) => $"{place}{(place switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" })}";

        private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        private T[] Shuffled<T>(T[] values)
        {
            T[] copy = [.. values];
            random.Shuffle(copy);
            return copy;
        }

        private void Add(string over, string under, int weight) =>
            weights[(over, under)] = weights.GetValueOrDefault((over, under)) + weight;

        private void Column<T>(string header, IEnumerable<T> cells) =>
            columns.Add((header, [.. cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture)!)]));

        /// <summary>Every pair once, with two numbers, under the first two, three or four of the headers.</summary>
        private void Pairs(string headers, Action<string, string, int, int> count)
        {
            (string One, string Other, int Mine, int Theirs)[] rows = Shuffled(
                [.. names.SelectMany((one, at) => names.Skip(at + 1)
                .Select(other =>
                    Pick((one, other, random.Next(6), random.Next(6)), (other, one, random.Next(6), random.Next(6)))))]);
            Array.ForEach(rows, row => count(row.One, row.Other, row.Mine, row.Theirs));
            foreach ((int at, string header) in headers.Split(',').Index())
            {
                Column(header, rows.Select(row => new object[] { row.One, row.Other, row.Mine, row.Theirs }[at]));
            }
        }

        private string[][] Ballots()
        {
            string[][] ballots = [.. Enumerable.Range(0, random.Next(3, 12)).Select(_ => Shuffled(names))];
            foreach ((string[] ballot, int at) in ballots.SelectMany(ballot => names.Select((_, at) => (ballot, at))))
            {
                Array.ForEach(ballot[(at + 1)..], under => Add(ballot[at], under, 1));
            }

            return ballots;
        }

        private void Wins() => Pairs(
            Pick("winner,loser", "Winner Name,Loser Name", "better,worse", "WTeam,LTeam"),
                (one, other, _, _) => Add(one, other, 1));

        private void WeightedArcs() => Pairs(
            Pick("from,to,weight", "Source,Target,Value", "origin,destination,flow"),
            (one, other, weight, _) => Add(one, other, weight));

        private void Scores() => Pairs(
            Pick("home,away,home_score,away_score", "HomeTeam,AwayTeam,FTHG,FTAG", "team1,team2,score1,score2", "p,q,x,y"),
            (one, other, mine, theirs) => Add(mine > theirs ? one : other, mine > theirs ? other : one, mine == theirs ? 0 : 1));

        private void WinCounts() => Pairs(
            Pick("player1,player2,win1,win2", "model_a,model_b,wins_a,wins_b", "home,away,home wins,away wins"),
            (one, other, mine, theirs) =>
            {
                Add(one, other, mine);
                Add(other, one, theirs);
            });

        private void Places()
        {
            string[][] ballots = Ballots();
            Func<int, string> header = Pick<Func<int, string>>(
                at => $"Rank{at}", at => $"{Ordinal(at)} choice", at => $"Mayor Choice {at}", at => $"Q3 [pref_{at}]",
                    at => $"V{at}",
                at => $"{(char)('l' + at)}box");
            for (int place = 0; place < Items; place++)
            {
                Column(header(place + 1), ballots.Select(ballot => ballot[place]));
            }
        }

        private void RankGrid()
        {
            string[][] ballots = Ballots();
            string header = Pick("*", "Trees [*]", "Rank these - *", "rank_*");
            Func<int, string> cell = Pick<Func<int,
                string>>(at => $"{at}", at => $"{at}", at => $"{Ordinal(at)} choice", at => $"Rank {at}");
            foreach (string name in names)
            {
                Column(header.Replace("*", name, StringComparison.Ordinal),
                    ballots.Select(ballot => cell(Array.IndexOf(ballot, name) + 1)));
            }
        }

        private void Judges()
        {
            string header = Pick("judge", "Reviewer ", "J", "rank_");
            int first = random.Next(2);
            Column(Pick("item", "Candidate", "Name"), names);
            foreach ((int at, string[] ballot) in Ballots().Index())
            {
                Column($"{header}{at + first}", names.Select(name => Array.IndexOf(ballot, name) + 1));
            }
        }

        private void Placings()
        {
            (int Voter, string Item, int Place)[] rows =
                [.. Ballots().SelectMany((ballot, voter) => ballot.Select((item, at) => (voter, item, at + 1)))];
            rows = Pick(rows, Shuffled(rows));
            string prefix = Pick("", "v");
            Column(Pick("voter", "Race", "judge_id", "Who"), rows.Select(row => $"{prefix}{row.Voter}"));
            Column(Pick("item", "Entrant", "Tree"), rows.Select(row => row.Item));
            Column(Pick("rank", "Position", "place"), rows.Select(row => row.Place));
        }

        private void Cells()
        {
            string joint = Pick(";", " > ");
            Column(Pick("Ranking", "Order the trees", "Q4"), Ballots().Select(ballot => string.Join(joint, ballot)));
        }

        private void TeamLog()
        {
            Outcomes(Pick("Team,Opponent", "player,opp"), "Result", (mine, theirs) =>
                $"{(mine > theirs ? "W" : mine < theirs ? "L" : "D")} {mine}-{theirs}");
        }

        private void ChosenFlag()
        {
            string[] truths = Pick<string[]>(["0", "1"], ["FALSE", "TRUE"]);
            Outcomes(Pick("left,right", "clip_A,clip_B"), Pick("is_A_selected", "left chosen"), (mine, theirs) =>
                truths[mine >= theirs ? 1 : 0], tieGoesToFirst: true);
        }

        /// <summary>Every pair once, with a cell that tells which of its two numbers is the greater.</summary>
        private void Outcomes(string sides, string header, Func<int, int, string> cell, bool tieGoesToFirst = false)
        {
            List<string> cells = [];
            Pairs(sides, (one, other, mine, theirs) =>
            {
                cells.Add(cell(mine, theirs));
                Add(one, other, mine > theirs || (tieGoesToFirst && mine == theirs) ? 1 : 0);
                Add(other, one, mine < theirs ? 1 : 0);
            });
            Column(header, cells);
        }

        private void WinsTiesLosses()
        {
            string headers = Pick("model_a,model_b,win,loss", "team,opponent,W,L", "player1,player2,wins,losses");
            Pairs(headers, (one, other, mine, theirs) =>
            {
                Add(one, other, mine);
                Add(other, one, theirs);
            });
            Column(Pick("tie", "draws"), columns[0].Cells.Select(_ => random.Next(6)));
        }

        private int Rating(string[] ballot, string name) => (10 * (Items - Array.IndexOf(ballot, name) - 1)) + random.Next(10);

        private void RatingGrid()
        {
            string[][] ballots = Ballots();
            options = new() { HighestIsBest = true };
            Column("Voter", ballots.Select((_, voter) => $"v{voter}"));
            Array.ForEach(names, name => Column(name, ballots.Select(ballot => Rating(ballot, name))));
        }

        private void RatingJudges()
        {
            options = new() { HighestIsBest = true };
            Column(Pick("item", "Candidate"), names);
            foreach ((int at, string[] ballot) in Ballots().Index())
            {
                Column($"judge{at}", names.Select(name => Rating(ballot, name)));
            }
        }

        private void LongRatings()
        {
            (int Voter, string Item, int Rating)[] rows =
                Shuffled(
                    [.. Ballots().SelectMany((ballot, voter) => ballot.Select(item => (voter, item, Rating(ballot, item))))]);
            Column(Pick("user", "judge_id"), rows.Select(row => row.Voter));
            Column(Pick("item", "Tree"), rows.Select(row => row.Item));
            Column(Pick("rating", "Stars"), rows.Select(row => row.Rating));
        }

        private void RowOrder()
        {
            string[][] ballots = Ballots();
            options = new() { VoterColumns = ["run"], ItemColumn = "tree" };
            Column("run", ballots.SelectMany((ballot, voter) => ballot.Select(_ => $"r{voter}")));
            Column("tree", ballots.SelectMany(ballot => ballot));
        }

        private void Matrix()
        {
            Column(Pick("", "Sector", "name"), names);
            foreach (string under in names)
            {
                Array.ForEach(names, over => Add(over, under, over == under ? 0 : random.Next(90)));
                Column(under, names.Select(over => weights[(over, under)]));
            }
        }
    }
}
