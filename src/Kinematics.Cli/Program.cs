using Kinematics.Cli;

var (output, error) = StandardStreams.Open();
var host = new Host(output, error, SolverCache.ForUser(), !Console.IsOutputRedirected, !Console.IsErrorRedirected);
return Kin.Run(args, host);
