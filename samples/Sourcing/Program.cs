using Sourcing;

return Briefing.Run(args, Console.Out, Console.Error);
