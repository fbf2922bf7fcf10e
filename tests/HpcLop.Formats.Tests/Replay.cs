namespace HpcLop.Formats.Tests;

/// <summary>Samples are read through here, so that their options are replayed and their suggestions are run.</summary>
internal static class Replay
{
    public static OptionList Parse(IReadOnlyList<string> words)
    {
        OptionList options = [];
        for (int at = 0; at < words.Count; at++)
        {
            bool isFlag = words[at] is "--by-position" or "--pad-rows" or "--spin" or "--minimize" or "--maximize";
            options[words[at]] = isFlag ? OptionList.Set : words[++at];
        }

        return options;
    }

    /// <param name="read">Reads the sample under the options that were typed, or under the test's own if there are none.</param>
    /// <param name="optionsOf">A reading's options.</param>
    /// <param name="show">A reading's whole problem.</param>
    public static T Checked<T>(Func<OptionList?, T> read, Func<T, IReadOnlyList<string>> optionsOf, Func<T, string> show)
    {
        T ReadAgain(IReadOnlyList<string> words)
        {
            T? input = default;
            Exception? error = Record.Exception(() => input = read(Parse(words)));
            Assert.True(error is null, $"{string.Join(' ', words)}: {error}");
            return input!;
        }

        try
        {
            T input = read(null);
            Assert.True(
                show(input) == show(ReadAgain(optionsOf(input))), $"{string.Join(' ', optionsOf(input))} reads otherwise");
            return input;
        }
        catch (InputException refusal)
        {
            Array.ForEach(SuggestedCommands.In(refusal.Message), command => ReadAgain(command[2..]));
            throw;
        }
    }
}
