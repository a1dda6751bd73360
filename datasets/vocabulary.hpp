#pragma once

#include <string_view>

namespace highwater::datasets {

// Each list is separated by spaces.

/// Roughly by frequency. It includes words that the filters look for, as real chat does.
inline constexpr std::string_view kWords =
    "the i to a it you is and that of in not for on but have with do this what so just if my be "
    "can was are it's no like or there how don't at get an all i'm one as know they use will "
    "from think now up me about when would out some your then need any good work why more has "
    "we does only should see want try time way still because too really new here well make which "
    "using file right much also same did other people something sure go been than that's can't "
    "doesn't could run them problem help back even first thing install where look anyone into "
    "after server works maybe got had error find before again never very system set better "
    "version going able probably already without those read change line code actually used "
    "anything say while over mean long day last every today start old around looks else update "
    "stuff user check free running though build command through working since might nothing "
    "default lot bit bad different many put take few both channel always wrong seems idea little "
    "open add name list test case keep own tell point package config kernel network next "
    "another issue support each trying once least pretty enough best link data script log page "
    "reason question part home fine real give being whole thought found read write great year "
    "week night morning tomorrow yesterday minutes hours later soon ago early late almost "
    "driver disk memory window screen laptop desktop machine phone router cable port address "
    "password account login email message reply answer ask join click visit download site web "
    "online video music game movie book picture news story money price cheap buy sell pay offer "
    "win lose play watch listen learn teach remember forget guess hope wish love hate mind care "
    "wait stop leave move copy paste delete remove replace rename restart reboot upgrade backup "
    "restore mount boot compile debug patch merge branch commit push pull release stable broken "
    "fixed slow fast easy hard simple weird strange funny nice cool awful useful possible "
    "source binary library module function class method variable string number value type "
    "pointer thread process service daemon socket client host domain proxy firewall certificate "
    "database table query index cache queue buffer folder directory path partition image "
    "container terminal shell editor browser plugin theme font keyboard mouse monitor battery "
    "wireless sound printer camera manual docs wiki forum ticket report bug feature option flag "
    "setting output input warning crash timeout limit size speed load usage permission root "
    "admin group team project meeting office school job boss friend family kids cat dog house "
    "kitchen garden car bike train city country weather rain snow summer winter holiday weekend "
    "coffee tea beer lunch dinner breakfast pizza bread cheese soup sleep tired hungry busy "
    "ready done sorry please thanks welcome exactly basically usually apparently honestly "
    "anyway however instead otherwise unless until between under against during behind inside "
    "outside above below either neither whether rather quite mostly hardly somehow somewhere "
    "everyone nobody someone everything myself itself two three four five ten hundred half "
    "second third small big large short high low full empty local remote public private secure "
    "latest current previous original separate similar specific common normal random extra "
    "missing failed started stopped changed installed removed updated tested tried asked said "
    "told wrote sent came went took made gave kept left bought built broke happened noticed "
    "expected supposed depends requires contains returns shows means takes makes says needs "
    "getting doing looking making talking thinking reading writing waiting testing building "
    "loading sending moving playing checking explain describe compare suggest recommend prefer "
    "agree decide choose switch enable disable connect configure convert create define handle "
    "ignore include allow avoid follow share search sort split store save print scroll select "
    "example detail difference result effect mistake solution approach design format pattern "
    "language protocol standard hardware software firmware interface device card board power "
    "cloud storage bandwidth latency traffic packet session token key hash checksum archive "
    "mirror repository dependency compiler linker syntax comment argument parameter template "
    "python rust perl java linux debian docker nginx postgres git vim emacs bash ssh dns http "
    "json yaml regex unicode gift bonus prize wallet coins stream followers invite claim";

inline constexpr std::string_view kReplies =
    "lol ok yes no thanks hi hello hey yeah yep nope hmm heh haha :) :D ;) o/ brb back ty np "
    "right true nice oh ah sure morning night +1 indeed wow oops same what? why? cheers";

inline constexpr std::string_view kOutsideAscii =
    "café déjà naïve über größe mañana señor żółw příliš ærø привет спасибо γεια こんにちは 你好 "
    "안녕 → … € ✓ 🙂 🎉 👍";

inline constexpr std::string_view kFirstNames =
    "ada alex amir ana ben bo cara chen dan dee eli emma finn gus hana ian ida ivy jan jo kai "
    "kim lars lea leo lin max mei mia nat nia noor oli omar pat pia raj rex rosa sam sky sol "
    "tess tom uma val wen yuri zed zoe";

inline constexpr std::string_view kProviders =
    "isp cable fibre net tele mobile home dial metro north south east west coast alpine lake "
    "city rural uni campus lab corp cloud vps colo shell wave link beam orbit relay grid";

}  // namespace highwater::datasets
