using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Studies;
using StressStrength.Silo.Access;
using StressStrength.Silo.Storage;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary>
/// <c>token</c>: who may use the HTTP service. It works on the database, whether or not a silo is running. It never
/// migrates one, since the silos may be older than this command.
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

    private static readonly Option<bool> Cancel = new("--cancel")
    {
        Description = "Also cancel this user's unfinished studies.",
    };

    /// <summary>The database is null if it is of an older format, in which only the tokens can be reached.</summary>
    private delegate Task Action(Tokens tokens, Database? current, ParseResult parsed);

    public static Command Create() =>
        new("token", "Create, list and revoke the tokens that users sign in with.")
        {
            OnTokens(new("create", "Make a user's token and print it. It cannot be shown again.") { Name, Admin }, Add),
            OnTokens(new("list", "List the users who have a token."), List),
            OnTokens(new("revoke", "End a user's access at once. Their studies stay.") { Name, Cancel }, Revoke),
        };

    private static Command OnTokens(Command command, Action action)
    {
        Array.ForEach<Option>([Flags.State, ClusterFlags.Database, Flags.Json], command.Add);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                Store store = ClusterFlags.StoreOf(parsed);
                await using Database database = store.Open();
                var schema = new Schema(database);
                Schema.Standing standing = await schema.Inspect().WaitAsync(cancellation);
                if (standing == Schema.Standing.Empty)
                {
                    await schema.Migrate().WaitAsync(cancellation);
                    await Streams
                        .Of(parsed)
                        .Error.WriteLineAsync(
                            $"Created a new store in {(store.Postgres is null ? store.Folder : "the database")}. "
                                + "If you meant a server's, give the same --state or --database as it has."
                        );
                }

                bool current = standing != Schema.Standing.Older;
                await action(new Tokens(database, audited: current), current ? database : null, parsed);
            }
        );
        return command;
    }

    private static async Task Add(Tokens tokens, Database? current, ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(Name);
        if (name.Length is 0 or > 64 || name.Any(char.IsControl))
        {
            throw new InputException("A name must have 1 to 64 printable characters.");
        }

        string token =
            await tokens.Create(new User(name, parsed.GetValue(Admin)))
            ?? throw new InputException($"{Wording.Quote(name)} has a token already. To replace it, revoke it first.");
        Printer.Print(new { name, token }, parsed, writer => writer.WriteLine(token));
    }

    private static async Task List(Tokens tokens, Database? current, ParseResult parsed)
    {
        List<User> users = await tokens.Users();
        var table = new TextTable(2, "name", "role");
        users.ForEach(user => table.Add([user.Name, user.Admin ? "admin" : "user"]));
        Printer.Print(users, parsed, table.WriteTo);
    }

    private static async Task Revoke(Tokens tokens, Database? current, ParseResult parsed)
    {
        var (name, cancel) = (parsed.GetRequiredValue(Name), parsed.GetValue(Cancel));
        if (cancel && current is null)
        {
            throw new InputException(
                "--cancel needs a store of this version. Upgrade the silos first, or leave it out."
            );
        }

        // Whoever revoked without --cancel may come back for it.
        bool revoked = await tokens.Revoke(name);
        string[] open =
        [
            .. (current is null ? [] : await current.OpenStudies())
                .Where(study => study.Owner == name)
                .Select(study => study.Id),
        ];
        if (!revoked && !(cancel && open.Length > 0))
        {
            throw new InputException($"{Wording.Quote(name)} has no token. See 'token list'.");
        }

        foreach (string id in cancel ? open : [])
        {
            await new StudyChanges(current!, TimeProvider.System).Cancel(id, "(revocation)");
        }

        string studies = current is null
            ? "Any unfinished studies of theirs go on."
            : $"Unfinished studies {(cancel ? "cancelled" : "that go on")}: {open.Length}."
                + (cancel || open is [] ? "" : " Run this again with --cancel to stop them.");
        Printer.Print(
            new
            {
                Revoked = name,
                Cancelled = cancel ? open.Length : 0,
                Open = cancel ? 0 : (int?)(current is null ? null : open.Length),
            },
            parsed,
            writer => writer.WriteLine($"Revoked the token of {Wording.Quote(name)}. {studies}")
        );
    }
}
