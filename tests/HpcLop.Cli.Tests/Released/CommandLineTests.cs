using System.Text.Json;
using System.Text.RegularExpressions;

namespace HpcLop.Cli.Tests.Released;

/// <summary>Scripts written for versions 0.1 and 0.2 keep their flags, exit codes and JSON keys.</summary>
public sealed class CommandLineTests : ReleasedTest
{
    public static TheoryData<string> Commands => [.. LinesOf("flags.txt").Select(line => line.Split(':')[0])];

    public static TheoryData<string> Calls => [.. Recorded.Select(call => call.GetProperty("call").GetString()!)];

    /// <summary>Command lines with their exit codes and output, in which each array is cut to two elements.</summary>
    private static IEnumerable<JsonElement> Recorded => LinesOf("calls.jsonl").Select(line => JsonElement.Parse(line));

    [Theory]
    [MemberData(nameof(Commands))]
    public void EveryFlagIsStillOfferedWithItsWords(string command)
    {
        string[] help = Call($"{command} --help").Succeeded().Output.Split('\n');
        string flags = LinesOf("flags.txt").Single(line => line.StartsWith($"{command}:", StringComparison.Ordinal));
        foreach (string[] words in flags.Split(": ")[1].Split(' ').Select(flag => flag.Split('=', '|')))
        {
            string entry = Assert.Single(help, line => Regex.IsMatch(line, $@"^  (-\S+, )*{Regex.Escape(words[0])}[, ]"));
            Assert.All(words[1..], word => Assert.Matches($@"(?<![\w-]){word}(?![\w-])", entry));
        }
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void ACallKeepsItsExitCodeKeysAndValue(string line)
    {
        JsonElement call = Recorded.Single(call => call.GetProperty("call").ValueEquals(line));
        Outcome now = Call($"{line} --json");
        JsonElement then = call.GetProperty("output");

        Assert.True(call.GetProperty("exit").GetInt32() == now.Code, $"Exit code {now.Code}: {now.Error}");
        Assert.Empty(Keys(then, "").Except(Keys(now.Json, "")));

        // What an unproved search finds may get better.
        if (!then.TryGetProperty("status", out JsonElement status) || status.ValueEquals("optimal"))
        {
            foreach (JsonProperty fact in then.EnumerateObject().Where(fact => fact.Name is "value" or "sense" or "status"))
            {
                Assert.Equal(fact.Value.ToString(), now.Json.GetProperty(fact.Name).ToString());
            }
        }
    }

    /// <summary>Each key's path, and with it the kind of its value unless that is null.</summary>
    private static IEnumerable<string> Keys(JsonElement json, string path) => json.ValueKind switch
    {
        JsonValueKind.Object => [path, .. json.EnumerateObject().SelectMany(key => Keys(key.Value, $"{path}.{key.Name}"))],
        JsonValueKind.Array => [path, $"{path}[]", .. json.EnumerateArray().SelectMany(element => Keys(element, $"{path}[]"))],
        JsonValueKind.Null => [path],
        JsonValueKind.True or JsonValueKind.False => [path, $"{path}: Boolean"],
        _ => [path, $"{path}: {json.ValueKind}"],
    };
}
