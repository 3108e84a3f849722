using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace EffOpt.Cli.Commands;

/// <summary>Parses and checks the values of arguments and options.</summary>
internal static class Values
{
    public static bool TryNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    /// <summary>Numbers with commas between them, or null.</summary>
    public static double[]? Numbers(string text)
    {
        double[] numbers = [.. text.Split(',').Select(part => TryNumber(part, out double number) ? number : double.NaN)];
        return numbers.Any(double.IsNaN) ? null : numbers;
    }

    /// <summary>An option of one value, which <paramref name="parse"/> turns down with null.</summary>
    public static Option<T?> Option<T>(string name, string valueName, string description, string expected, Func<string, T?> parse) => new(name)
    {
        HelpName = valueName,
        Description = description,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var value = parse(result.Tokens[0].Value);
            if (value is null)
                result.AddError($"{name} needs {expected}, not '{result.Tokens[0].Value}'.");
            return value;
        },
    };

    public static Option<long?> Count(string name, string description, long most = int.MaxValue) => Option<long?>(
        name,
        "N",
        description,
        $"a whole number from 1 to {most}",
        text => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count) && count >= 1 && count <= most ? count : null);

    public static Option<string?> Text(string name, string valueName, string description) =>
        Option<string>(name, valueName, description, "a name", text => text.Length == 0 || text.StartsWith("--", StringComparison.Ordinal) ? null : text);

    /// <summary>An argument that names files. A misspelt option would otherwise be taken for one.</summary>
    public static Argument<T> Files<T>(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity };
        argument.Validators.Add(CheckFileNames);
        return argument;
    }

    /// <summary>Splits at commas, except those in a name such as <c>cost[1,2]</c>.</summary>
    public static string[] SplitNames(string text)
    {
        List<string> names = [];
        int depth = 0, start = 0;
        for (int at = 0; at < text.Length; at++)
        {
            depth = text[at] switch { '[' or '(' => depth + 1, ']' or ')' => Math.Max(0, depth - 1), _ => depth };
            if (text[at] != ',' || depth > 0)
                continue;
            names.Add(text[start..at].Trim());
            start = at + 1;
        }

        return [.. names, text[start..].Trim()];
    }

    private static void CheckFileNames(ArgumentResult result)
    {
        foreach (string name in result.Tokens.Select(token => token.Value))
        {
            if (name.Length == 0)
                result.AddError("A file's name is empty.");
            else if (name[0] == '-' && !File.Exists(name))
                result.AddError($"There is no option '{name}'.");
        }
    }
}
