using EffOpt.BrowserCheck;

Console.Write(JobList.Run(measures: args is ["--measure"]));
