using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Silo.Access;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary>
/// <c>token</c>: who may use the HTTP service. It works on the database, whether or not a silo is running.
/// </summary>
internal static class TokenCommand
{
    private static readonly Argument<string> Name = new("NAME")
    {
        Description = "The user, who owns the studies submitted with it.",
    };
    private static readonly Option<bool> Admin = new("--admin")
    {
        Description = "Let this user see and change every study.",
    };

    public static Command Create() =>
        new("token", "Create, list and revoke the tokens that users sign in with.")
        {
            OnTokens(new("create", "Make a user's token and print it. It cannot be shown again.") { Name, Admin }, Add),
            OnTokens(new("list", "List the users who have a token."), List),
            OnTokens(new("revoke", "End a user's access at once. Their studies stay.") { Name }, Revoke),
        };

    private static Command OnTokens(Command command, Func<Tokens, ParseResult, Task> action)
    {
        Array.ForEach<Option>([Flags.State, ClusterFlags.Database, Flags.Json], command.Add);
        command.SetAction(
            async (parsed, cancellation) =>
                await action(new Tokens(await ClusterFlags.StoreOf(parsed).Open(cancellation)), parsed)
        );
        return command;
    }

    private static async Task Add(Tokens tokens, ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(Name);
        if (name.Length is 0 or > 64 || name.Any(char.IsControl))
        {
            throw new InputException("A name must have 1 to 64 printable characters.");
        }

        string token = await tokens.Create(new User(name, parsed.GetValue(Admin)))
            ?? throw new InputException($"{Wording.Quote(name)} has a token already. To replace it, revoke it first.");
        Printer.Print(new { name, token }, parsed, writer => writer.WriteLine(token));
    }

    private static async Task List(Tokens tokens, ParseResult parsed)
    {
        List<User> users = await tokens.Users();
        var table = new TextTable(2, "name", "role");
        users.ForEach(user => table.Add([user.Name, user.Admin ? "admin" : "user"]));
        Printer.Print(users, parsed, table.WriteTo);
    }

    private static async Task Revoke(Tokens tokens, ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(Name);
        if (!await tokens.Revoke(name))
        {
            throw new InputException($"{Wording.Quote(name)} has no token. See 'token list'.");
        }

        Printer.Print(new { Revoked = name }, parsed, writer =>
            writer.WriteLine($"Revoked the token of {Wording.Quote(name)}.")
        );
    }
}
