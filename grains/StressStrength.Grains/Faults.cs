using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using StressStrength.Contracts;
using StressStrength.Grains.Parts;
using StressStrength.Studies;

namespace StressStrength.Grains;

/// <summary>
/// Tells what is worth retrying from what is not. A grain's caller gets one of three things: an answer such as a
/// refusal, an <see cref="IOException"/> for a fault that will pass, or a <see cref="ServerFaultException"/>.
/// </summary>
internal sealed class Faults(ILogger<Faults> logger) : IIncomingGrainCallFilter
{
    /// <summary>Whether the cause is the database, the network, or a silo that comes or goes.</summary>
    public static bool IsPassing(Exception fault) =>
        fault
            is IOException
                or SocketException
                or TimeoutException
                or OrleansException
                or OperationCanceledException
                or ObjectDisposedException;

    public async Task Invoke(IIncomingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        catch (Exception fault) when (context.Grain is IStudyGrain or ICatalogGrain or IPartGrain && !IsAnswer(fault))
        {
            if (IsPassing(fault))
            {
                // The caller may not have the assembly of the original.
                throw new IOException(fault.Message);
            }

            logger.OwnFault(fault);
            throw new ServerFaultException(ServerFaultException.Describe(fault));
        }
    }

    private static bool IsAnswer(Exception fault) =>
        fault
            is StudyException
                or StudyNotFoundException
                or StudyNotDoneException
                or TooManyStudiesException
                or NotSupportedException
                or ServerFaultException;
}
