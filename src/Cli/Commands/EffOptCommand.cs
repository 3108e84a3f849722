using System.CommandLine;
using System.CommandLine.Help;
using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Commands;

/// <summary>The command as a whole: it parses a call, and runs it or refuses it.</summary>
internal static class EffOptCommand
{
    public const string Name = "effopt";

    public static int Run(string[] arguments, Terminal terminal, CancellationToken stop)
    {
        // A RootCommand would take its name from the assembly, not from the tool.
        var root = new Command(Name, "Finds the trade-off between two linear criteria, and the best efficient plan by a third.")
        {
            new SolveCommand(terminal, stop),
            new FrontierCommand(terminal, stop),
            new ConvertCommand(terminal, stop),
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
        };

        // A file's name may begin with @, so there are no response files.
        var call = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0)
            return Refuse(call, terminal);
        try
        {
            int exitCode = call.Invoke(new() { Output = terminal.Output, EnableDefaultExceptionHandler = false });
            terminal.Output.Flush();
            return arguments.Length == 0 ? ExitCode.Refused : exitCode;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            terminal.Error.WriteLine($"{Name}: stopped.");
            return ExitCode.Stopped;
        }
        catch (IOException fault)
        {
            terminal.Refusal(Name, $"The answer cannot be written: {fault.Message}");
            return ExitCode.Refused;
        }
    }

    private static int Refuse(ParseResult call, Terminal terminal)
    {
        foreach (string message in call.Errors.Select(error => error.Message).Distinct())
            terminal.Refusal(Name, message);
        string verb = call.CommandResult.Command is FileCommand command ? $" {command.Name}" : "";
        terminal.Error.WriteLine($"See '{Name}{verb} --help'.");
        return ExitCode.Refused;
    }
}
