package listing

import "strings"

// meaning is a set of the things that a word of a heading can stand for.
type meaning uint64

const (
	mFiller meaning = 1 << iota // says nothing either way
	mVague                      // often means something else

	mID
	mName
	mBrand
	mStation
	mCompany
	mOrder
	mCustomer
	mAddress
	mTown
	mArea // and the other details that look like ids or names

	mLat
	mLon
	mX
	mY
	mPosition

	mPrice
	mFuel  // the word "fuel"
	mGrade // a fuel's name
	mAside // about a price, but not the price to pay
	mOther // about the thing that the heading names, but not the thing: its limit, its lanes, its tax
	mCurrency
	mUnit
	mDate
	mTime
	mUpdate
	mMode
	mClosed
	mStatus
	mActive
	mZone
	mPower
	mPlug

	mDemand
	mWeight
	mVolume
	mPallets
	mService
	mDuration
	mWindow
	mOpen
	mClose
	mSkip
	mCost
	mVehicle
	mPickup
	mRelease
	mOrigin // the end of a shipment where it is picked up
	mDestination

	mSeconds
	mMinutes
	mHours
	mTotal
)

// vocabulary holds words in English, Portuguese, Spanish, French, German and
// Italian, in lower case and without accents. It is never changed.
//
//nolint:misspell // not English
var vocabulary = index(map[meaning]string{
	mFiller: `the of for in per at is a de del la el le les l d du des do da di della dello der die das en em al
		e y por pro par type tipo typ art desc description descripcion descricao descrizione trading retail current
		unit unitario sale venta venda vente vendita pump deg degrees grados graus degres grad gradi decimal wgs84 wgs 84 dd
		geografica geographique geographic utc local node delivery deliveries deliver dropoff entrega livraison lieferung liefer consegna
		up off than receive receiving arrive arrival allowed required requerido permitidos autorises erlaubte ammessi drop
		eur euro euros usd gbp brl r ct cent cents pence ppl cpl p litre liter litro gal gallon kwh`,
	mVague: "title breite lange long location standort number numero no nr num n value valor wert amount gas regular premium super by before after antes avant prima vor despues depois apres dopo charge",

	mID: `id uuid guid key pk code codigo cod codice ref reference referencia referenz riferimento identifier identifiant
		identificador identificativo kennung number numero nummer no nr num n cnpj ideess permiso`,
	mName:    "name nome nombre nom bezeichnung denominacion denominazione designacao razon razao raison ragione label title libelle",
	mBrand:   "brand marca marque marke bandeira bandera bandiera rotulo enseigne insegna",
	mStation: "station stations site forecourt forecourts truckstop place posto revenda estacion gasolinera eess pdv tankstelle tankstellen impianto stazione distributore charger ladeeinrichtung ladeeinrichtungs ladesaule ladestation",
	mCompany: "company empresa firma societe entreprise azienda operator operador gestore betreiber social sociale ship bill sold",
	mOrder:   "order pedido encomenda orden commande auftrag auftrags bestellung bestell ordine shipment job sendung envio",
	mCustomer: `customer cust client cliente kunde kunden consignee recipient destinatario destinataire empfanger
		destination destino store shop loja tienda magasin`,
	mAddress: "address street direccion domicilio calle endereco morada rua adresse rue strasse indirizzo",
	mTown:    "city town suburb municipio localidad localidade ciudad cidade ville commune ort stadt comune citta localita",
	mArea: `postal post postcode zip cep plz cap state estado province provincia county country pais pays land region regiao
		departement district distrito phone tel telefon telefono telefone house haus vat cuit nif`,

	mLat:      "lat latitude latitud latitudine breitengrad breite",
	mLon:      "lon lng long longitude longitud longitudine langengrad laengengrad lange laenge",
	mX:        "x xcoord coordx posx easting",
	mY:        "y ycoord coordy posy northing",
	mPosition: "position posicion posicao posizione coordinates coordinate coords coord coordenadas coordenada coordonnees koordinaten koordinate gps geo geom geometry geojson point wkt location ubicacion localizacion localizacao localisation standort",

	mPrice: "price prices preco precos precio precios prix preis preise prezzo prezzi tarif tarifa pvp valor valeur value wert amount cost costo coste custo",
	mFuel:  "fuel product grade produto combustivel producto combustible carburante carburant produit kraftstoff treibstoff sprit sorte produkt prodotto",
	mGrade: `diesel dizel disel gasoleo gasoil gazole gasolio derv dl pdl ulsd b7 b7s b7p b10 b20 b100 s10 s500 hvo hvo100 biodiesel adblue def
		petrol gasoline unleaded ulp pulp gasolina nafta essence benzin bensin bencin benzina super regular premium midgrade magna gas
		e5 e10 e85 sp95 sp98 u91 p95 p98 95 98 ethanol etanol bioetanol lpg glp gpl gplc autogas cng gnc gnv lng gnl metano erdgas hydrogen hidrogeno
		electricity electric elec electricidad eletricidade electricidade electricite elettricita strom`,
	mAside: `change changed changes previous prev old anterior precedent variation variacion variacao anderung diff difference
		discount descuento desconto rabatt rupture compra purchase wholesale rank count available stock first`,
	mOther: `lane lanes pumps nozzle nozzles bay bays island islands dispenser dispensers surtidores zapfsaulen pompes tank tanks capacity
		tax taxes duty impuesto imposto taxe steuer margin margen rating score share percent sales additive
		limit limits restriction class category tare late lateness delay tardiness retraso atraso retard verspatung ritardo
		travel driving transit distance km miles lead eta actual estimated invoice payment billing created placed booked`,
	mCurrency: "currency moneda moeda devise wahrung waehrung valuta divisa",
	mUnit:     "unit uom unidad unidade medida unite einheit unita",
	mZone:     "timezone tz zeitzone fuseau huso fuso",
	mActive:   "active enabled operational available activo ativo actif aktiv attivo",
	mDate:     "date day data fecha datum jour dt timestamp datetime zeitstempel",
	mTime:     "time tm hhmm mmss hora horario heure zeit uhrzeit ora orario tiempo tempo temps",
	mUpdate:   "update updated modified effective maj jour atualizacao actualizacion actualizado aktualisiert aktualisierung stand aggiornamento vigencia coleta toma comu transaction",
	mMode:     "self servito horario",
	mClosed:   "closed closure cerrado cerrada fechado encerrado ferme geschlossen chiuso",
	mStatus:   "status statut stato state estado etat zustand betriebsstatus situacao situacion access acceso acesso acces accesso zugang",
	mPower:    "power kw watt watts potencia puissance potenza leistung nennleistung ladeleistung anschlussleistung",
	mPlug:     "plug connector socket outlet conector connecteur connettore prise presa stecker ladepunkt",

	mDemand: `demand demanda demande bedarf nachfrage domanda load carga charge ladung carico quantity quantities qty quantidade quantidades qtd cantidad cantidades quantite quantites
		qte menge mengen quantita units unidades unites stuck parcels packages boxes bultos cajas caixas colis colli pakete`,
	mWeight:   "weight weights peso poids gewicht mass masse massa kg kgs kilos lb lbs tons tonnes toneladas tonnen",
	mVolume:   "volume volumes volumen vol m3 cbm cube cubagem litres liters litros litri ldm",
	mPallets:  "pallet pallets palet palets palete paletes palette palettes paletten bancali stellplatze",
	mService:  "loading service servicio servico servizio unloading unload descarga dechargement entlade entladung scarico sosta dwell atendimento standzeit stop",
	mDuration: "duration duracion duracao duree dauer durata",
	mWindow:   "window windows tw slot ventana franja janela fenetre creneau plage horaire horaria fenster finestra fascia oraria",
	mOpen:     "open opens opening from start begin earliest ready abertura inicio desde apertura ouverture debut von ab beginn fruhestens offnung inizio dalle after despues depois apres dopo",
	mClose:    "close closes closing to until end latest due deadline fecho fechamento fim ate cierre fin hasta fermeture bis ende spatestens chiusura fine alle by before antes avant prima vor entro",
	mSkip:     "skip omit unserved undelivered unassigned penalty prize penalizacion penalizacao penalidade multa omision omitir penalite strafe straf penale penalita",
	mCost:     "cost costs costo coste custo cout kosten",
	mVehicle:  "vehicle vehicles truck trucks veiculo veiculos vehiculo vehiculos camion camiones vehicule vehicules fahrzeug fahrzeuge lkw veicolo veicoli mezzo mezzi",

	mPickup: `pickup pickups pick collect collection collections backhaul return returns recogida recogidas recolha coleta ramasse ramassage
		collecte enlevement abholung abhol ritiro`,
	mRelease: "release released liberacion liberacao liberation freigabe rilascio",
	mOrigin: `pickup pick collect collection origin source sender shipper consignor loading recogida origen remitente recolha coleta origem
		remetente enlevement ramassage origine expediteur abholung abhol absender ritiro mittente`,
	mDestination: `delivery deliver deliveries drop dropoff destination dest receiver consignee recipient unloading entrega destino destinatario
		descarga livraison destinataire lieferung liefer ziel empfanger consegna destinazione`,

	mSeconds: "s sec secs sek seconds segundos secondes sekunden secondi",
	mMinutes: "min mins minute minutes minutos minuten minuti",
	mHours:   "h hr hrs hour hours horas heures std stunde stunden ore",
	mTotal:   "total totals totale totales totaux sum summe suma soma gesamt subtotal gesamtsumme",
}, func(known, m meaning) meaning { return known | m })

// index gives each word of some lists what they stand for, joined where it is in several.
func index[T comparable](lists map[T]string, join func(T, T) T) map[string]T {
	words := map[string]T{}
	for m, list := range lists {
		for word := range strings.FieldsSeq(list) {
			words[word] = join(words[word], m)
		}
	}
	return words
}

// phrases gives one word for two that mean something else apart. It is never changed.
var phrases = func() map[[2]string]string {
	joined := map[[2]string]string{}
	for word, list := range map[string]string{
		"earliest":  "not before,no earlier,not earlier,nicht vor,no antes,nao antes,pas avant,non prima,plus tot",
		"latest":    "not after,no later,not later,nicht nach,no despues,nao depois,pas apres,non dopo,non oltre,plus tard",
		"ready":     "ready by",
		"unserved":  "not served,not delivered,not visited,non delivery,no entrega,non livraison",
		"adblue":    "diesel exhaust,adblue fluid,exhaust fluid,ad blue",
		"biodiesel": "bio diesel",
		"retail":    "incl tax,inc tax,including tax,with tax,after tax,incl taxes,incl vat,inc vat",
		"timezone":  "time zone,utc offset,zona horaria,fuseau horaire,huso horario,fuso horario,fuso orario",
		"hhmm":      "hh mm,h mm,h min,hhmm ss",
		"mmss":      "mm ss,m ss,min sec,min s",
		"kw":        "k w", // which is no camel case
		"kwh":       "k wh",
	} {
		for phrase := range strings.SplitSeq(list, ",") {
			first, second, _ := strings.Cut(phrase, " ")
			joined[[2]string{first, second}] = word
		}
	}
	return joined
}()

// synonyms gives the English for the fuels' names that differ by language or
// are a code. It is never changed.
var synonyms = map[string]string{
	"gasoleo": "diesel", "gasoil": "diesel", "gazole": "diesel", "gasolio": "diesel", "derv": "diesel",
	"dizel": "diesel", "disel": "diesel", "bensin": "petrol", "bencin": "petrol", "def": "adblue",
	"die": "diesel", "dl": "diesel", "b7": "diesel", "b7s": "diesel", "b7p": "diesel", "ulsd": "diesel",
	"gasoline": "petrol", "gasolina": "petrol", "nafta": "petrol", "essence": "petrol", "benzin": "petrol", "benzina": "petrol",
	"glp": "lpg", "gpl": "lpg", "gplc": "lpg", "autogas": "lpg",
	"gnc": "cng", "gnv": "cng", "metano": "cng", "erdgas": "cng", "gnl": "lng", "etanol": "ethanol",
	"electric": electricity, "elec": electricity, "electricidad": electricity, "eletricidade": electricity, "electricidade": electricity,
	"electricite": electricity, "elettricita": electricity, "strom": electricity,
}

const electricity = "electricity"
